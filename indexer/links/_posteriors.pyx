"""The chance of each link in one direction, under IBM Model 1 and under an HMM."""

from libc.math cimport expf
from libcpp.vector cimport vector

cdef struct State:
    int position  # of the last linked source, from 1; 0 before any
    float linked  # the forward mass with the present target linked there
    float total  # and with the present target unlinked as well


cdef void model1(Lattice lattice, float tension) noexcept nogil:
    """The prior falls exponentially with the distance from the diagonal."""
    cdef float rising[ROOM]
    cdef float falling[ROOM]
    cdef float here, inverse, prior, priors, total
    cdef float* row
    cdef int source, target
    for source in range(lattice.sources):
        rising[source] = expf(tension * (source + 0.5) / lattice.sources)
        falling[source] = 1 / rising[source]
    for target in range(lattice.targets):
        row = lattice.scores + target * lattice.sources
        here = expf(tension * (target + 0.5) / lattice.targets)
        inverse = 1 / here
        priors = total = 0
        for source in range(lattice.sources):
            prior = min(rising[source] * inverse, falling[source] * here)
            row[source] *= prior
            priors += prior
            total += row[source]
        inverse = 1 / (total + priors * lattice.unlinked[target])
        for source in range(lattice.sources):
            row[source] *= inverse


cdef int hmm(Lattice lattice, const float* moves, float beam) except -1 nogil:
    """Forward-backward over the states that hold more than `beam` of the forward mass.

    `moves` is square: from the start and each source, to each source and the end. An unlinked
    target leaves the position as it was. `beam` must be under 1 / ROOM, so that a state survives.
    """
    cdef vector[State] states
    cdef int bounds[ROOM + 1]  # the states before target t are bounds[t] to bounds[t + 1]
    cdef float scales[ROOM]
    states.resize((lattice.targets + 1) * (lattice.sources + 1))
    forward(lattice, moves, beam, states.data(), bounds, scales)
    backward(lattice, moves, states.data(), bounds, scales)
    return 0


cdef inline float add_up(const float* values, int length) noexcept nogil:
    # Four sums, because the compiler may not reorder one.
    cdef float a = 0, b = 0, c = 0, d = 0
    cdef int i = 0
    while i + 4 <= length:
        a += values[i]
        b += values[i + 1]
        c += values[i + 2]
        d += values[i + 3]
        i += 4
    while i < length:
        a += values[i]
        i += 1
    return (a + b) + (c + d)


cdef void forward(
    Lattice lattice, const float* moves, float beam, State* states, int* bounds, float* scales
) noexcept nogil:
    cdef float linked[ROOM]
    cdef float total[ROOM]
    cdef int sources = lattice.sources, target, at, i, end = 1
    cdef const float* row
    cdef float mass, scale
    states[0] = State(0, 0, 1)
    bounds[0], bounds[1] = 0, 1
    for target in range(lattice.targets):
        for i in range(sources + 1):
            linked[i] = 0
        for at in range(bounds[target], end):
            row = moves + states[at].position * (sources + 1)
            mass = states[at].total
            for i in range(sources):
                linked[i + 1] += mass * row[i]
        row = lattice.scores + target * sources
        total[0] = 0
        for i in range(sources):
            linked[i + 1] *= row[i]
            total[i + 1] = linked[i + 1]
        for at in range(bounds[target], end):
            total[states[at].position] += states[at].total * lattice.unlinked[target]
        scale = scales[target] = 1 / add_up(total, sources + 1)
        for i in range(sources + 1):
            mass = total[i] * scale
            states[end].position = i
            states[end].linked = linked[i] * scale
            states[end].total = mass
            end += mass > beam
        bounds[target + 2] = end


cdef void backward(
    Lattice lattice, const float* moves, const State* states, const int* bounds, const float* scales
) noexcept nogil:
    cdef float after[ROOM]  # by position: the backward mass
    cdef float staying[ROOM]
    cdef float arriving[ROOM]
    cdef int arrivals[ROOM]
    cdef int sources = lattice.sources, target, at, i, position, count
    cdef const float* move
    cdef float* row
    cdef float mass = 0
    for i in range(sources + 1):
        after[i] = moves[i * (sources + 1) + sources]
    for at in range(bounds[lattice.targets], bounds[lattice.targets + 1]):
        mass += states[at].total * after[states[at].position]
    for i in range(sources + 1):
        after[i] /= mass
    for target in range(lattice.targets - 1, -1, -1):
        row = lattice.scores + target * sources
        count = 0
        for i in range(sources + 1):
            staying[i] = 0
        for at in range(bounds[target + 1], bounds[target + 2]):
            position = states[at].position
            staying[position] = after[position] * lattice.unlinked[target]
            if position:
                arrivals[count] = position - 1
                arriving[count] = after[position] * row[position - 1]
                count += 1
        for i in range(sources):
            row[i] = 0
        for at in range(bounds[target + 1], bounds[target + 2]):
            position = states[at].position
            if position:
                row[position - 1] = states[at].linked * after[position]
        for at in range(bounds[target], bounds[target + 1]):
            position = states[at].position
            move = moves + position * (sources + 1)
            mass = staying[position]
            for i in range(count):
                mass += move[arrivals[i]] * arriving[i]
            after[position] = mass * scales[target]


def model1_posteriors(float[:, ::1] scores, float[::1] unlinked, float tension):
    model1(Lattice(scores.shape[1], scores.shape[0], &scores[0, 0], &unlinked[0]), tension)


def hmm_posteriors(float[:, ::1] scores, float[::1] unlinked, float[:, ::1] moves, float beam):
    hmm(Lattice(scores.shape[1], scores.shape[0], &scores[0, 0], &unlinked[0]), &moves[0, 0], beam)
