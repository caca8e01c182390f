import numpy as np
from numpy.typing import NDArray

def model1_posteriors(
    scores: NDArray[np.float32], unlinked: NDArray[np.float32], tension: float
) -> None: ...
def hmm_posteriors(
    scores: NDArray[np.float32],
    unlinked: NDArray[np.float32],
    moves: NDArray[np.float32],
    beam: float,
) -> None: ...
