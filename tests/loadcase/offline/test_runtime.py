"""The download is tried against a mock on this machine, which serves npm's copy as Pyodide's makers pack theirs."""

import io
import shutil
import tarfile

import pytest

from loadcase import InputError
from loadcase.offline.runtime import VERSION, runtime_from
from support.offline import hosted, runtime

NAMES = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip")


def release(**changed):
    data = io.BytesIO()
    with tarfile.open(fileobj=data, mode="w") as archive:
        for name, contents in ({name: (runtime() / name).read_bytes() for name in NAMES} | changed).items():
            member = tarfile.TarInfo(f"pyodide/{name}")
            member.size = len(contents)
            archive.addfile(member, io.BytesIO(contents))
    return data.getvalue()


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return tmp_path / "cache" / "loadcase" / f"pyodide-{VERSION}"


def fetch(host, notes=None):
    return runtime_from(None, ([] if notes is None else notes).append, f"{host.url}/package/release")


def test_it_is_downloaded_once_and_again_if_the_cache_is_damaged(cache):
    with hosted({"release": release(**{"../../elsewhere": b"x"})}) as host:
        assert fetch(host) == fetch(host) == runtime_from(runtime(), print)
        assert len(host.asked) == 1
        assert sorted(path.name for path in cache.parents[2].rglob("*") if path.is_file()) == sorted(NAMES)
        (cache / "pyodide.mjs").write_text("cut short")
        assert fetch(host)["pyodide.mjs"] == (runtime() / "pyodide.mjs").read_bytes()
        assert len(host.asked) == 2


@pytest.mark.parametrize(
    "served",
    [
        lambda: {},
        lambda: {"release": b"<html>Sign in to the network</html>"},
        lambda: {"release": release()[:5_000_000]},
        lambda: {"release": release(**{"pyodide.mjs": b"alert(1)"})},
    ],
)
def test_a_bad_download_is_refused_and_not_kept(cache, served):
    with hosted(served()) as host, pytest.raises(InputError, match="--runtime"):
        fetch(host)
    assert not cache.exists()


def test_a_cache_that_cannot_be_written_stops_nothing(cache):
    cache.parent.parent.write_text("a file")
    with hosted({"release": release()}) as host:
        assert set(fetch(host, notes := [])) == set(NAMES)
    assert "cannot be kept" in notes[-1]


def test_a_local_copy_is_held_to_the_same_digests(tmp_path):
    with pytest.raises(InputError, match=r"has no pyodide\.mjs"):
        runtime_from(tmp_path, print)
    shutil.copytree(runtime(), tmp_path / "pyodide")
    assert set(runtime_from(tmp_path, print)) == set(NAMES)
    (tmp_path / "pyodide" / "python_stdlib.zip").write_bytes(b"PK")
    with pytest.raises(InputError, match=r"python_stdlib\.zip is damaged"):
        runtime_from(tmp_path, print)
