"""Random access to the entries of a simplemma dictionary, each a form and its lemma.

They are sorted and front-coded: the bytes shared with the form before, the rest of the form, and
the lemma as an edit of the form. simplemma decodes them all in Python, which takes seconds.
"""

from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libcpp.algorithm cimport lower_bound, sort, unique
from libcpp.string cimport string
from libcpp.vector cimport vector

cdef enum:
    BLOCK = 32  # entries, of which the first leans on no other
    SAME_LEMMA = 254  # in place of the number of bytes to cut from the form
    WHOLE_LEMMA = 255


cdef cppclass Cursor:
    const uint8_t* at
    const uint8_t* end
    string form
    string lemma


cdef inline size_t read_number(Cursor* cursor) noexcept nogil:
    cdef size_t number = 0
    cdef int shift = 0
    while cursor.at < cursor.end and shift < 32:
        number |= <size_t>(cursor.at[0] & 127) << shift
        shift += 7
        cursor.at += 1
        if cursor.at[-1] < 128:
            break
    return number


cdef inline int read_text(Cursor* cursor, string* text) except -1 nogil:
    cdef size_t size = read_number(cursor)
    size = min(size, <size_t>(cursor.end - cursor.at))
    text.append(<const char*>cursor.at, size)
    cursor.at += size
    return 0


cdef inline int advance(Cursor* cursor) except -1 nogil:
    """Returns 0 at the end."""
    cdef size_t shared = read_number(cursor), cut
    cursor.form.resize(min(shared, cursor.form.size()))
    read_text(cursor, &cursor.form)
    if cursor.at == cursor.end:
        return 0
    cut = cursor.at[0]
    cursor.at += 1
    if cut != SAME_LEMMA:
        cut = cursor.form.size() if cut == WHOLE_LEMMA else min(cut, cursor.form.size())
        cursor.lemma.assign(cursor.form.data(), cursor.form.size() - cut)
        read_text(cursor, &cursor.lemma)
    return 1


cdef inline int write_text(string* out, const string& text) except -1 nogil:
    cdef size_t size = text.size()
    while size > 127:
        out.push_back(<char>(size & 127 | 128))
        size >>= 7
    out.push_back(<char>size)
    out.append(text)
    return 0


cdef inline uint64_t lemma_key(const string& lemma) noexcept nogil:
    """FNV-1a, in the upper half."""
    cdef uint32_t hashed = 2166136261u
    cdef size_t index
    for index in range(lemma.size()):
        hashed = (hashed ^ <uint8_t>lemma[index]) * 16777619u
    return <uint64_t>hashed << 32


def in_blocks(const uint8_t[::1] stream):
    """From a stream that begins with its number of entries: the arguments of `Entries`."""
    cdef Cursor cursor
    cdef string out
    cdef vector[uint32_t] starts
    cdef vector[uint64_t] lemmas
    cdef const uint8_t* before
    cdef size_t number = 0, count
    cdef uint64_t key
    cursor.at, cursor.end = &stream[0], &stream[0] + stream.shape[0]
    count = read_number(&cursor)
    with nogil:
        before = cursor.at
        while advance(&cursor):
            if number % BLOCK:
                out.append(<const char*>before, cursor.at - before)
            else:
                starts.push_back(out.size())
                out.push_back(0)
                write_text(&out, cursor.form)
                out.push_back(<char>WHOLE_LEMMA)
                write_text(&out, cursor.lemma)
            key = lemma_key(cursor.lemma) | number // BLOCK
            if lemmas.empty() or lemmas.back() != key:
                lemmas.push_back(key)
            before = cursor.at
            number += 1
        sort(lemmas.begin(), lemmas.end())
        lemmas.erase(unique(lemmas.begin(), lemmas.end()), lemmas.end())
    if number != count or not count:
        raise ValueError(f"it has {number} entries, not {count}")
    return (
        (<const char*>lemmas.data())[: 8 * lemmas.size()],
        (<const char*>starts.data())[: 4 * starts.size()],
        <bytes>out,
    )


cdef class Entries:
    cdef const uint64_t[::1] lemmas  # sorted: a lemma's hash, and a block that has a form of it
    cdef const uint32_t[::1] starts  # of the blocks
    cdef const uint8_t[::1] stream

    def __init__(self, lemmas, starts, stream):
        self.lemmas, self.starts, self.stream = lemmas, starts, stream

    cdef void open_block(self, Cursor* cursor, size_t block) noexcept:
        cdef size_t size = self.stream.shape[0]
        cdef size_t start = self.starts[block] if block < <size_t>self.starts.shape[0] else size
        cursor.at, cursor.end = &self.stream[0] + min(start, size), &self.stream[0] + size

    cdef int seek(self, Cursor* cursor, const string& form) except -1:
        """To the first entry that does not sort before `form`. Returns 0 if there is none."""
        cdef size_t low = 0, high = self.starts.shape[0], middle
        while high - low > 1:
            middle = (low + high) // 2
            self.open_block(cursor, middle)
            if advance(cursor) and cursor.form <= form:
                low = middle
            else:
                high = middle
        self.open_block(cursor, low)
        while advance(cursor):
            if cursor.form >= form:
                return 1
        return 0

    def lemma(self, string form):
        cdef Cursor cursor
        return text_of(cursor.lemma) if self.seek(&cursor, form) and cursor.form == form else None

    def starting_with(self, string prefix):
        cdef Cursor cursor
        cdef bint more = self.seek(&cursor, prefix)
        found = []
        while more and cursor.form.compare(0, prefix.size(), prefix) == 0:
            found.append((text_of(cursor.form), text_of(cursor.lemma)))
            more = advance(&cursor)
        return found

    def paradigm(self, string lemma):
        cdef Cursor cursor
        cdef uint64_t key = lemma_key(lemma)
        cdef const uint64_t* end = &self.lemmas[0] + self.lemmas.shape[0]
        cdef const uint64_t* at = lower_bound(<const uint64_t*>&self.lemmas[0], end, key)
        found = []
        while at < end and at[0] >> 32 == key >> 32:
            self.open_block(&cursor, <uint32_t>at[0])
            for _ in range(BLOCK):
                if advance(&cursor) and cursor.lemma == lemma:
                    found.append(text_of(cursor.form))
            at += 1
        return found


cdef str text_of(const string& text):
    return text.data()[: text.size()].decode("utf-8", "replace")
