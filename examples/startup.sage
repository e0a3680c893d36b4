from sage_circulant import *
