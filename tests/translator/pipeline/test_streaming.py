import itertools
import queue
import random
import threading
import time

import pytest

from translator.pipeline.streaming import map_batches


@pytest.mark.parametrize("jobs", [1, 4])
def test_results_keep_their_order(jobs):
    def work(batch):
        time.sleep(random.Random(batch[0]).random() / 200)
        return list(map(int, batch))

    assert list(map_batches(work, map(str, range(5000)), jobs)) == list(range(5000))


def test_a_lone_line_is_answered_while_the_input_is_open():
    feed = queue.Queue()
    results = map_batches(list, iter(lambda: feed.get(timeout=10), None), 2)
    for line in "abc":
        feed.put(line)
        assert next(results) == line
    feed.put(None)
    assert list(results) == []


def test_endless_input_is_read_a_bounded_way_ahead_and_closing_ends_the_threads():
    before = set(threading.enumerate())
    counter = itertools.count()
    results = map_batches(list, ("x" * 100 for _ in counter), 2)
    next(results)
    time.sleep(0.2)
    results.close()
    for thread in set(threading.enumerate()) - before:
        thread.join(10)
        assert not thread.is_alive()
    assert next(counter) < 1000


def test_an_input_error_comes_after_the_lines_before_it():
    def lines():
        yield from "ab"
        raise ValueError("torn")

    results = map_batches(list, lines(), 2)
    assert [next(results), next(results)] == ["a", "b"]
    with pytest.raises(ValueError, match="torn"):
        next(results)


def test_an_error_in_the_work_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        list(map_batches(lambda _: 1 / 0, ["a"], 2))
