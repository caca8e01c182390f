"""A script: `stopwatch.py OUTPUT COMMAND...` prints the command's seconds and peak bytes.

A child's peak memory starts from its parent's, so the parent has to be as small as this.
"""

import os
import sys
import time

if __name__ == "__main__":
    output, *command = sys.argv[1:]
    redirect = (os.POSIX_SPAWN_OPEN, 1, output, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o644)
    started = time.perf_counter()
    child = os.posix_spawn(command[0], command, os.environ, file_actions=[redirect])
    _, status, usage = os.wait4(child, 0)
    print(
        time.perf_counter() - started, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    )
    sys.exit(os.waitstatus_to_exitcode(status))
