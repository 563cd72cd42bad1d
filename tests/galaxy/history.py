"""A new history on the test server, to run tools and workflows in."""

import sys
import time

_WAIT_SECONDS = 600


def expect(text, *parts):
    if lacking := [part for part in parts if part not in text]:
        sys.exit(f"{lacking} not in: {text[:2000]}")


def _wait_for(look, what):
    end = time.monotonic() + _WAIT_SECONDS
    while time.monotonic() < end:
        if found := look():
            return found
        time.sleep(1)
    sys.exit(f"Galaxy did not finish {what}")


def _as_input(dataset):
    return {"src": "hda", "id": dataset["id"]}


class History:
    def __init__(self, server):
        self.server, self.id = server, server.call("histories", {})["id"]

    def upload(self, text, name, kind="auto"):
        pasted = {"src": "pasted", "paste_content": text, "name": name, "ext": kind}
        targets = [{"destination": {"type": "hdas"}, "elements": [pasted]}]
        (dataset,) = self.server.call("tools/fetch", {"history_id": self.id, "targets": targets})["outputs"]
        return _as_input(self._ended(dataset, "ok"))

    def collection(self, texts):
        """A list, with each text under its identifier."""
        elements = [{"name": name, **self.upload(text, "counts", "tabular")} for name, text in texts.items()]
        request = {"history_id": self.id, "name": "samples", "collection_type": "list", "element_identifiers": elements}
        return {"src": "hdca", "id": self.server.call("dataset_collections", request)["id"]}

    def run(self, tool, **inputs):
        """Start a job, and return its datasets by name."""
        outputs = self.server.call("tools", {"tool_id": tool, "history_id": self.id, "inputs": inputs})["outputs"]
        return {one["output_name"]: _as_input(one) for one in outputs}

    def invoke(self, workflow, inputs):
        request = {"history_id": self.id, "inputs": inputs, "inputs_by": "name"}
        return self.server.call(f"workflows/{workflow}/invocations", request)["id"]

    def output(self, invocation, label):
        return _wait_for(lambda: self.server.call(f"invocations/{invocation}")["outputs"].get(label), label)

    def text(self, dataset):
        return self.server.read(f"datasets/{self._ended(dataset, 'ok')['id']}/display?raw=true").decode()

    def error(self, dataset):
        return self._messages(self._ended(dataset, "error"))

    def _messages(self, dataset):
        return self.server.call(f"jobs/{dataset['creating_job']}?full=true")["stderr"]

    def _ended(self, dataset, state):
        def look():
            now = self.server.call(f"datasets/{dataset['id']}")
            return now if now["state"] in ("ok", "error", "paused") else None

        ended = _wait_for(look, "a job")
        if ended["state"] != state:
            sys.exit(f"{ended['name']} ended as {ended['state']}: {ended['misc_info']} {self._messages(ended)}")
        return ended
