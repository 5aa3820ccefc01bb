"""Times one task in a Python package: peers.py FOLDER TASK ORDER. Prints JSON, as tasks.ts does."""

import collections
import collections.abc
import json
import sys
import time

folder, task, order = sys.argv[1], sys.argv[2], int(sys.argv[3])
sys.path.insert(0, folder)


def with_pybs():
    # Python 3.10 removed these aliases.
    for name in collections.abc.__all__:
        setattr(collections, name, getattr(collections.abc, name))
    from itertools import takewhile

    from pybs import series, unordered_tree
    from pybs.rungekutta import methods

    def work():
        if task == "modified":
            rule = series.modified_equation(methods.RKmidpoint.phi())
        else:
            rule = series.composition(methods.RK4.phi(), methods.RK4.phi())
        trees = takewhile(lambda tree: tree.order() <= order, unordered_tree.tree_generator())
        return [rule(tree) for tree in trees]

    return work


def with_ketcheson():
    import numpy
    from BSeries import bs
    from sympy import Rational

    A = numpy.array([[Rational(0), Rational(0)], [Rational(1, 2), Rational(0)]])
    b = numpy.array([Rational(0), Rational(1)])
    return lambda: bs.modifying_integrator(None, None, A, b, order, True).values()


def with_kauri():
    import kauri

    return lambda: [
        tree.sigma() + tree.factorial()
        for n in range(1, order + 1)
        for tree in kauri.trees_of_order(n)
    ]


work = {"modifying": with_ketcheson, "trees": with_kauri}.get(task, with_pybs)()
start = time.perf_counter()
values = work()
print(json.dumps({"seconds": [time.perf_counter() - start], "result": str(sum(values))}))
