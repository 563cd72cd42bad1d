"""A fresh Galaxy on loopback, with the signcore tools. It is always stopped again."""

import json
import os
import secrets
import shutil
import signal
import socket
import subprocess
import sys
import time
import urllib.request
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple
from xml.sax.saxutils import quoteattr

import yaml

TOOLS = Path(__file__).resolve().parents[2] / "galaxy"
DATA_MANAGER = TOOLS / "data_manager"
WORKFLOWS = sorted((TOOLS / "workflows").glob("*.gxwf.yml"))
RELEASED_WORKFLOWS = sorted(TOOLS.parent.glob("test-data/released/*/galaxy/*.gxwf.yml"))
_START_SECONDS = 600
_PASSED_ON = "SIGNCORE_MIRROR", "PYTHONPATH"
_USER = "test@example.org"
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


class Server(NamedTuple):
    url: str
    key: str

    def call(self, path, body=None):
        return json.loads(self.read(path, body))

    def read(self, path, body=None):
        headers = {"x-api-key": self.key, "Content-Type": "application/json"}
        request = urllib.request.Request(
            f"{self.url}/api/{path}", None if body is None else json.dumps(body).encode(), headers
        )
        with _DIRECT.open(request, timeout=120) as response:
            return response.read()


@contextmanager
def running_galaxy(venv: Path, folder: Path, port: int = 0) -> Iterator[Server]:
    with socket.socket() as probe:  # This fails if the port is taken, so no other server is ever spoken to.
        probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        probe.bind(("127.0.0.1", port))
        address = f"127.0.0.1:{probe.getsockname()[1]}"
    bootstrap = Server(f"http://{address}", secrets.token_hex(16))
    environment = {
        **os.environ,
        "GALAXY_CONFIG_FILE": str(_write_config(venv, folder, bootstrap)),
        "PATH": f"{venv}/bin{os.pathsep}{os.environ['PATH']}",
    }
    queues = "--pool", "threads", "--concurrency", "2", "--queues", "celery,galaxy.internal,galaxy.external"
    with ExitStack() as processes:
        web = processes.enter_context(_process(["galaxy-web", "-b", address], folder, environment))
        _wait_for(bootstrap, web, folder / "galaxy-web.log")
        processes.enter_context(_process(["celery", "--app", "galaxy.celery", "worker", *queues], folder, environment))
        _DIRECT.open(bootstrap.url, timeout=120).close()  # The first visit creates the user.
        (user,) = bootstrap.call("users")
        yield Server(bootstrap.url, bootstrap.call(f"users/{user['id']}/api_key", {}))


@contextmanager
def _process(command, folder, environment):
    with open(folder / f"{command[0]}.log", "w") as log:
        process = subprocess.Popen(
            command,
            cwd=folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
            start_new_session=True,
        )
    try:
        yield process
    finally:
        for number in (signal.SIGTERM, signal.SIGKILL):
            with suppress(ProcessLookupError, subprocess.TimeoutExpired):
                os.killpg(process.pid, number)
                process.wait(10)


def _wait_for(server, process, log):
    end = time.monotonic() + _START_SECONDS
    while process.poll() is None and time.monotonic() < end:
        with suppress(OSError):
            return server.call("version")
        time.sleep(2)
    sys.exit(f"Galaxy did not start. The end of its log:\n{log.read_text()[-4000:]}")


def _write_config(venv, folder, bootstrap):
    (upload,) = venv.glob("lib/python*/site-packages/galaxy/tools/bundled/data_source/upload.xml")
    ours = "".join(f"<tool file={quoteattr(str(path))}/>" for path in sorted(TOOLS.glob("signcore_*.xml")))
    files = {
        "tool_config_file": "<toolbox>"
        f"<section id='get' name='Get Data'><tool file={quoteattr(str(upload))}/></section>"
        f"<section id='signcore' name='signcore'>{ours}</section></toolbox>",
        "tool_data_table_config_path": (TOOLS / "tool_data_table_conf.xml.sample").read_text(),
        "tool_sheds_config_file": "<tool_sheds/>",
        "sanitize_allowlist_file": "signcore_report\nsigncore_compare\nsigncore_run\n",
    }
    paths = {option: folder / f"{option}.{'xml' if text[0] == '<' else 'txt'}" for option, text in files.items()}
    for option, text in files.items():
        paths[option].write_text(text)
    managers = (DATA_MANAGER / "data_manager_conf.xml").read_text()
    (folder / "data_manager_conf.xml").write_text(managers.replace('tool_file="', f'tool_file="{DATA_MANAGER}/'))
    (folder / "tool_data_path").mkdir()
    for sample in TOOLS.glob("tool-data/*.loc.sample"):
        shutil.copy(sample, folder / "tool_data_path" / sample.stem)
    switched_off = """conda_auto_init conda_auto_install involucro_auto_init enable_mulled_containers
        enable_old_display_applications tool_training_recommendations""".split()
    of_jobs = [{"name": "PATH", "value": f"{Path(sys.executable).parent}:$PATH"}]
    of_jobs += [{"name": name, "value": os.environ[name]} for name in _PASSED_ON if name in os.environ]
    settings = {
        **{option: str(path) for option, path in paths.items()},
        **{option: str(folder / option) for option in ("data_dir", "managed_config_dir", "tool_data_path")},
        **dict.fromkeys(switched_off, False),
        "data_manager_config_file": str(folder / "data_manager_conf.xml"),
        # On a busy machine, SQLite's own five seconds of waiting for a lock lose jobs.
        "database_connection": f"sqlite:///{folder}/galaxy.sqlite?isolation_level=IMMEDIATE&timeout=120",
        "dependency_resolvers": [{"type": "galaxy_packages"}],
        "enable_celery_tasks": True,  # A job takes ten times as long without.
        "metadata_strategy": "directory_celery",
        "id_secret": secrets.token_hex(16),
        "bootstrap_admin_api_key": bootstrap.key,
        "admin_users": _USER,
        "single_user": _USER,
        "job_config": {
            "runners": {"local": {"load": "galaxy.jobs.runners.local:LocalJobRunner", "workers": 2}},
            "execution": {"default": "local", "environments": {"local": {"runner": "local", "env": of_jobs}}},
        },
    }
    (folder / "galaxy.yml").write_text(yaml.safe_dump({"galaxy": settings}))
    return folder / "galaxy.yml"
