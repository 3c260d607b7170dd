import io
import itertools
import multiprocessing
import os
import subprocess
import sys
import time
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor

import PIL.Image
import pytest

import minirender
from minirender import Job, render_many
from minirender.batch import dispatch, many

forks = pytest.mark.skipif(multiprocessing.get_start_method() != "fork", reason="needs fork")


def bar(height):
    return f"<body style='margin:0'><div style='height:{height}px;background:lime'></div>"


def size(result):
    return PIL.Image.open(io.BytesIO(result.data)).size


def fetching(what):
    return f"<img src='https://example.invalid/{what}'>"


def misbehave(url):
    if url.endswith("die"):
        os._exit(3)
    time.sleep(600 if url.endswith("hang") else 0.5)


@pytest.fixture(params=["processes", "executor"])
def crew(request):
    with ThreadPoolExecutor(2) as threads:
        yield {"workers": 2, "executor": threads if request.param == "executor" else None}


def test_results_come_in_order_and_equal_single_renders(crew):
    pages = [bar(height) for height in range(1, 21)]
    results = list(render_many(pages, width=30, **crew))
    assert [(result.index, result.job) for result in results] == list(enumerate(pages))
    assert [r.data for r in results] == [minirender.render(p, width=30).to_png() for p in pages]


def test_a_file_finds_its_resources_and_a_job_has_its_own_options_and_output(tmp_path, crew):
    (tmp_path / "look.css").write_text("div { height: 7px !important }")
    (tmp_path / "page.html").write_text(f"<link rel=stylesheet href=look.css>{bar(1)}")
    jobs = [tmp_path / "page.html", Job(bar(5), tmp_path / "new/big.jpg", scale=2), bar(3).encode()]
    assert [size(r) for r in render_many(jobs, width=30, **crew)] == [(30, 7), (60, 10), (30, 3)]
    with PIL.Image.open(tmp_path / "new/big.jpg") as image:
        assert image.format == "JPEG"


def test_a_bad_job_costs_itself_alone(tmp_path, crew):
    (tmp_path / "file").touch()
    bad = {
        "No such file": tmp_path / "gone.html",
        "give it as a Path": "page.html",
        "not int": 7,
        "above zero": Job(bar(1), width=-1),
        "no element matches": Job(bar(1), selector="#none"),
        "cannot tell the format": Job(bar(1), tmp_path / "a.txt"),
        "cannot write": Job(bar(1), tmp_path / "file/a.png"),
        "same for all jobs": Job(bar(1), limits=minirender.Limits()),
    }
    *failed, last = render_many([*bad.values(), bar(4)], width=30, **crew)
    for message, result in zip(bad, failed, strict=True):
        assert message in result.error
        with pytest.raises(minirender.Error, match=message):
            _ = result.data
    assert size(last) == (30, 4)


def test_warnings_come_back(crew):
    (result,) = render_many(["<img src=gone.png>"], **crew)
    assert "gone.png" in result.warnings[0]


@forks
def test_a_worker_that_dies_or_hangs_costs_its_job_alone(monkeypatch):
    monkeypatch.setattr(dispatch, "GRACE_SECONDS", 0)
    jobs = [fetching("die"), bar(1), fetching("hang"), bar(2)]
    results = render_many(jobs, workers=2, fetch=misbehave, limits=minirender.Limits(seconds=1.5))
    died, first, hung, second = results
    assert "died" in died.error and "time limit" in hung.error
    assert (size(first), size(second)) == ((800, 1), (800, 2))


@forks
def test_an_endless_stream_is_read_only_a_little_ahead_of_a_slow_job(monkeypatch, crew):
    monkeypatch.setattr(many, "AHEAD_PER_WORKER", 2)
    numbers = itertools.count()
    jobs = (bar(1) if number else fetching("slow") for number in numbers)
    results = render_many(jobs, width=10, fetch=misbehave, **crew)
    assert next(results).index == 0
    assert next(numbers) <= 10
    results.close()
    assert not multiprocessing.active_children()


def test_unordered_results_cover_every_job(crew):
    results = render_many(map(bar, range(1, 10)), ordered=False, **crew)
    assert sorted((r.index + 1, size(r)[1]) for r in results) == [(n, n) for n in range(1, 10)]


def test_jobs_before_an_error_in_the_stream_are_finished(crew):
    def jobs():
        yield from (bar(1), bar(2))
        raise KeyError("the caller's own")

    results = render_many(jobs(), **crew)
    assert [next(results).index, next(results).index] == [0, 1]
    with pytest.raises(KeyError):
        next(results)


@pytest.mark.parametrize(
    "wrong",
    [{"workers": 0}, {"workers": 1.5}, {"executor": 2}, {"format": "bmp"}, {"colour": 1}],
    ids=str,
)
def test_wrong_use_is_raised_at_the_call(wrong):
    with pytest.raises(minirender.OptionError):
        render_many([], **wrong)


def test_one_page_is_not_taken_for_a_list_of_letters():
    with pytest.raises(minirender.InputError, match="list or a stream"):
        render_many("<p>one page")


@forks
def test_an_executor_that_breaks_for_good_raises():
    with ProcessPoolExecutor(1) as pool, pytest.raises(minirender.Error, match="no more jobs"):
        list(render_many([fetching("die"), bar(1)], executor=pool, fetch=misbehave))


def test_an_executor_that_is_gone_is_not_waited_for(monkeypatch):
    class Lost(Executor):
        def submit(self, function, *arguments):
            if not arguments:
                raise RuntimeError("the client is closed")
            return Future()

    monkeypatch.setattr(dispatch, "SILENT_SECONDS", 0.01)
    with pytest.raises(minirender.Error, match="the client is closed"):
        list(render_many([bar(1)], executor=Lost()))


def test_a_fetch_that_a_spawned_worker_cannot_import_is_refused(monkeypatch):
    monkeypatch.setattr(multiprocessing, "get_start_method", lambda: "spawn")
    with pytest.raises(minirender.OptionError, match="import fetch"):
        list(render_many([bar(1)], fetch=lambda url: None))


def test_a_script_works_under_spawn(tmp_path):
    (tmp_path / "script.py").write_text(
        "import multiprocessing, minirender\n"
        "if __name__ == '__main__':\n"
        "    multiprocessing.set_start_method('spawn')\n"
        "    print([r.data[1:4] for r in minirender.render_many(['<hr>'] * 2, workers=1)])\n"
    )
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    command = [sys.executable, tmp_path / "script.py"]
    done = subprocess.run(command, capture_output=True, text=True, env=environment)
    assert (done.stdout, done.stderr) == ("[b'PNG', b'PNG']\n", "")
