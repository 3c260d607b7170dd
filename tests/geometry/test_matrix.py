import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from minirender import Matrix, Rect

matrices = st.lists(st.integers(-9, 9), min_size=16, max_size=16).map(Matrix.from_values)


@given(matrices, matrices)
def test_products_determinants_and_inverses_agree_with_numpy(a, b):
    assert np.allclose((a @ b).to_numpy(), a.to_numpy() @ b.to_numpy())
    assert a.determinant() == pytest.approx(np.linalg.det(a.to_numpy()), abs=1e-6)
    assume(a.is_invertible)
    assert np.allclose(a.inverse().to_numpy(), np.linalg.inv(a.to_numpy()))
    assert Matrix.from_numpy(a.to_numpy()) == a


def test_an_array_of_points_maps_like_each_point():
    matrix = Matrix.from_numpy([[1, 2, 3], [4, 5, 6], [0.25, 0, 1]])
    assert matrix.map_points([[0, 0], [4, 2]]).tolist() == [[3, 6], [5.5, 16]]
    assert matrix.map_point(4, 2) == (5.5, 16)


def test_a_quarter_turn_is_exact():
    assert Matrix.rotation(450).map_rect(Rect(1, 2, 30, 40)) == (-42, 1, 40, 30)
