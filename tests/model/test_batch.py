"""Batches on threads, processes and a Dask cluster."""

import multiprocessing
import pickle
import signal
import socket
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest
from pytest import approx

from compat_suite.instances.lp_generators import generate
from compat_suite.judge.agreement import assert_agrees
from dropin_lp import Model, solve_many


def mixed():
    families = ["mixed_bounds", "infeasible", "unbounded"]
    return [generate(family, seed) for seed in range(4) for family in families]


def assert_solves_in_order(executor):
    models = mixed()
    models += [models[0], models[0]]
    results = solve_many([*models[:3], "no model", *models[3:]], executor)
    error = results.pop(3)
    assert isinstance(error, TypeError) and "models[3] must be a Model, not str" in str(error)
    for model, solution in zip(models, results, strict=True):
        assert_agrees(model, solution)


def test_threads():
    assert_solves_in_order(None)
    assert solve_many([]) == []


def test_processes():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as processes:
        assert_solves_in_order(processes)


@pytest.fixture
def loopback_only(monkeypatch):
    """Dask's default way to find its own address is to connect a socket to a public one."""
    connect, refused = socket.socket.connect, []

    def guarded(self, address):
        if address[0] != "127.0.0.1":
            refused.append(address)
            raise OSError(f"{address} is not loopback")
        return connect(self, address)

    monkeypatch.setattr(socket.socket, "connect", guarded)
    yield
    assert not refused


def test_a_dask_cluster(loopback_only):
    distributed = pytest.importorskip("distributed")
    cluster = distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=False,
        protocol="tcp://",
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    )
    with cluster, distributed.Client(cluster) as client:
        servers = [cluster.scheduler, *cluster.workers.values()]
        assert all(server.listen_address.startswith("tcp://127.0.0.1:") for server in servers)
        status_pages = [s for server in servers for s in server.http_server._sockets.values()]
        assert {page.getsockname()[0] for page in status_pages} == {"127.0.0.1"}
        assert_solves_in_order(client.get_executor())
        with pytest.raises(TypeError, match="get_executor"):
            solve_many([], client)


class Broken(Model):
    def solve(self, **options):
        raise MemoryError("too large")


def test_a_solve_that_raises_does_not_lose_the_others():
    first, error, last = solve_many([Model([1], offset=1), Broken([1]), Model([1], offset=2)])
    assert (first.objective, type(error), last.objective) == (1, MemoryError, 2)


def test_each_model_is_copied_as_it_is_drawn_with_its_basis():
    rng = np.random.default_rng(0)
    model = Model(rng.random(30), rng.random((30, 30)) ** 4, rng.random(30))
    base = model.solve()

    def scenarios():
        for offset in range(20):
            model.set_objective(model.c, offset=offset)
            yield model

    solutions = solve_many(scenarios())
    assert [s.objective - base.objective for s in solutions] == approx(range(20))
    assert base.iterations > 0 == sum(s.iterations for s in solutions)


def test_options_reach_each_solve_and_mistakes_are_raised():
    model = generate("mixed_bounds", 3, 40)
    assert solve_many([model], iteration_limit=0, presolve=False)[0].status == "iteration_limit"
    with pytest.raises(TypeError, match="did you mean 'presolve'"):
        solve_many([model], presolv=False)
    with pytest.raises(TypeError, match="iterable of models"):
        solve_many(model)


@pytest.mark.skipif(not hasattr(signal, "pthread_kill"), reason="needs POSIX signals")
def test_ctrl_c_stops_the_running_solve_and_cancels_the_rest():
    endings = []

    class Watched(Model):
        def solve(self, **options):
            def interrupt_once_running(_line):
                if not endings:
                    endings.append("running")
                    signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

            try:
                endings.append(super().solve(log=interrupt_once_running, **options).status)
            except InterruptedError:
                endings.append("stopped")

    weights = np.random.default_rng(0).integers(0, 100, (6, 50))
    half = weights.sum(axis=1) // 2  # a market split problem: far too hard to finish
    model = Watched(np.zeros(50), weights, half, half, 0, 1, integrality=1)
    all_submitted = threading.Event()

    def models():
        yield from [model] * 5
        all_submitted.set()

    with ThreadPoolExecutor(1) as thread:
        thread.submit(all_submitted.wait)
        with pytest.raises(KeyboardInterrupt):
            solve_many(models(), thread, time_limit=20)
    assert endings == ["running", "stopped"]


def test_solutions_and_bases_pickle():
    for model in mixed():
        solution = model.solve()
        again = pickle.loads(pickle.dumps(solution))
        assert (again.status, again.basis) == (solution.status, solution.basis)
        assert_agrees(model, again)
        if solution.status == "optimal":
            assert model.solve(basis=again.basis).iterations == 0


def test_a_model_unpickled_from_unaligned_buffers():
    model, buffers = Model([1, 2], [[1, 1]], 1), []
    data = pickle.dumps(model, protocol=5, buffer_callback=buffers.append)
    shifted = [memoryview(b"0" + bytes(buffer))[1:] for buffer in buffers]
    assert shifted and pickle.loads(data, buffers=shifted).solve().objective == 1
