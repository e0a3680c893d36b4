r"""
Powers of a finite structured matrix.
"""

from __future__ import annotations

from typing import Any

from ..compat import Scalar
from ..l_table import l_number
from ..power import check_algorithm, power, power_algorithm
from .arithmetic import StructuredMatrix
from .entries import as_natural
from .exponents import read_exponent, read_integer_exponent


class Powers(StructuredMatrix):
    def __pow__(self, k: Any, modulus: None = None) -> Any:
        if modulus is not None:
            raise TypeError("a matrix power takes no modulus; use change_ring(Zmod(m)) first")
        return self.power(k)

    def power(self, k: Any, algorithm: str | None = None) -> Any:
        r"""
        Return the ``k``-th power, which is also written ``A^k``.

        INPUT:

        - ``k`` -- an integer of any size and sign; a rational (see :meth:`sqrt`); or a symbolic expression, which
          gives a matrix over ``SR`` if the base ring fits in it, and :meth:`power_formula` if not
        - ``algorithm`` -- (default: the one that :meth:`power_algorithm` names) for an integer ``k``, one of
          ``'recursion'``, ``'binary'``, ``'miller'``, ``'multinomial'``, ``'dense'``, ``'two_strips'``,
          ``'exp_log'``, ``'frobenius'``, ``'reduction'``, ``'transform'`` and ``'fft'``. One that cannot serve
          the matrix raises ``ValueError``.

        ALGORITHM:

        By Mouçouf's theorem, entry `m` of the power of a semicirculant is `\sum_p L(m, p) a_0^{k-p} \binom{k}{p}`.
        Other routes take over where they are quicker.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: A = semicirculant([2, 4, 2, 3], base_ring=Zmod(8))
            sage: (A^3).first_row()
            [0, 0, 0, 4]
            sage: A.power(3, algorithm='multinomial') == A.matrix()^3
            True
            sage: A.power(3, algorithm='miller')
            Traceback (most recent call last):
            ...
            ValueError: Miller's recurrence would divide by a0, which is impossible in Ring of integers modulo 8
        """
        check_algorithm(algorithm)
        k = read_exponent(k)
        return self._with(power(self._kernel, self._value, k, algorithm))

    def power_algorithm(self, k: Any) -> str:
        r"""
        Return the name of the route that ``A^k`` takes, for an integer ``k``.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: semicirculant([2, 4, 2, 3], base_ring=Zmod(8)).power_algorithm(3)
            'recursion'
            sage: semicirculant(range(1, 1000), base_ring=GF(998244353)).power_algorithm(10^18)
            'exp_log'
        """
        k = read_integer_exponent(k)
        return power_algorithm(self._kernel, self._value, k)

    def L(self, m: int, p: int) -> Scalar:
        r"""
        Return Mouçouf's `L(m, p)`, the coefficient of `x^m` in `(a_1 x + a_2 x^2 + \cdots)^p`.

        The first row counts as continued by zeros, so ``m`` may be `n` or more.

        EXAMPLES::

            sage: from sage_circulant import semicirculant
            sage: A = semicirculant([2, 4, 2, 3])
            sage: [A.L(3, p) for p in (1, 2, 3)]
            [3, 16, 64]
        """
        return l_number(self._kernel, self._value, as_natural(m, "m"), as_natural(p, "p"))
