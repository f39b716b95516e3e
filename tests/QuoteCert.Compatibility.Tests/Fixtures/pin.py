#!/usr/bin/env python3
"""Records what a released build writes, in a new folder beside this script that is named after its commit.

    pin.py PATH/TO/quotecert
"""

import json
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
import urllib.request
from contextlib import contextmanager
from pathlib import Path

sys.dont_write_bytecode = True
import wire

HERE = Path(__file__).resolve().parent
PROTOCOLS = {"MM1": "ilink2", "MM2": "ilink3", "MM3": "fix42"}
KEYS = f"password: demo, keys: [{{ id: demo, secret: {wire.SECRET} }}]"
CONFIGURATION = f"""sessions:
  MM1: {{ cancelOrdersOnDisconnect: false, {KEYS} }}
  MM2: {{ cancelOrdersOnDisconnect: false, {KEYS} }}
  MM3: {{ quotes: all }}
"""

# These run among the files of `init`. QUOTECERT stands for the program.
CERTIFY = "certify --config quotecert.yaml --interview interview.yaml --ports auto --feeds off".split()
COMMANDS = [
    ["--version"],
    ["no-such-command"],
    ["serve", "--config", "absent.yaml"],
    ["replay", "absent"],
    ["demo", "--fault", "no-such-fault"],
    ["explain", "--config", "quotecert.yaml", "8=FIX.4.2|9=49|35=0|34=2|49=MM1|56=VENUE|52=20240108-14:30:00|10=000|"],
]
REPORTS = {
    "passed": [*CERTIFY, "--seed", "1", "--tests", "modify", "--client", "QUOTECERT client"],
    "failed": [*CERTIFY, "--seed", "1", "--tests", "modify", "--client", "QUOTECERT client --fault same-size"],
    "drill": ["drill", "--seed", "1", "--tests", "stream,partial-fill", "--client", "QUOTECERT client --stream"],
}


class Venue:
    def __init__(self, ready):
        self.ready = ready

    def text(self, path, method="GET", body=None):
        request = urllib.request.Request(self.ready["http"] + path, body and json.dumps(body).encode(), method=method)
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as response:
            return response.read().decode()

    def get(self, path):
        return json.loads(self.text(path))

    def post(self, path, body=None):
        return json.loads(self.text(path, "POST", body))

    def put(self, path, body):
        self.text(path, "PUT", body)

    def sell(self, option, size, price=wire.bid):
        order = {"securityId": option["securityId"], "side": "sell", "price": price(option), "size": size}
        return self.post("/api/orders", order)["trades"]

    def new_run(self, session, protocol, product, **more):
        interview = {"products": [product], "protections": [], "cancelLevels": [], "orderEntry": "ats"}
        request = {"session": session, "protocol": protocol, "interview": interview, "seed": 1, **more}
        return "/api/runs/" + self.post("/api/runs", request)["id"]


def run(*arguments, folder=None):
    arguments = [argument.replace("QUOTECERT", shlex.quote(binary)) for argument in arguments]
    return subprocess.run([binary, *arguments], cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, text=True)


def until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, "The venue never got there."
        time.sleep(0.05)


@contextmanager
def serve(*arguments):
    """Ends with SIGKILL."""
    with tempfile.TemporaryDirectory() as folder:
        ready = Path(folder, "ready.json")
        process = subprocess.Popen([binary, "serve", "--ports", "auto", "--ready-file", ready, *arguments])
        try:
            until(lambda: ready.exists() or process.poll() is not None)
            yield Venue(json.loads(ready.read_text()))
        finally:
            process.kill()
            process.wait()


def serve_data(folder):
    return serve("--feeds", "off", "--config", out / "data.yaml", "--data", folder)


def write(name, content):
    """One item to a line, which is small and can still be searched."""
    def compact(item):
        return json.dumps(item, separators=(",", ":"))

    if isinstance(content, dict):
        content = "{\n" + ",\n".join(f"{compact(key)}:{compact(item)}" for key, item in content.items()) + "\n}\n"
    elif isinstance(content, list):
        content = "[\n" + ",\n".join(map(compact, content)) + "\n]\n"
    (out / name).parent.mkdir(exist_ok=True)
    (out / name).write_text(content)


def pin_command_line():
    write("help/quotecert.txt", overview := run("--help").stdout)
    for command in re.findall(r"^  (\w+)", overview.split("Commands:")[1], re.MULTILINE):
        write(f"help/{command}.txt", run(command, "--help").stdout)
    listings = [f"faults --protocol {name}" for name in PROTOCOLS.values()]
    listings += [f"faults --protocol {name} --stream" for name in ("ilink2", "ilink3")]
    write("faults.json", {line: re.findall(r"^\S+", run(*line.split()).stdout, re.MULTILINE) for line in listings})

    run("init", str(out / "init"))
    folder = shutil.copytree(out / "init", scratch / "init")
    write("exit-codes.json", {" ".join(line[:3]): outcome(line, folder) for line in COMMANDS})
    reports = {}
    for name, line in REPORTS.items():
        reports[name] = outcome([*line, "--report", name], folder)
        reports[name]["files"] = sorted(file.name for file in (folder / name).iterdir())
        reports[name]["report"] = json.loads((folder / name / "report.json").read_text())
    write("reports.json", reports)


def outcome(arguments, folder):
    return {"arguments": arguments, "exitCode": run(*arguments, folder=folder).returncode}


def pin_api():
    with serve("--feeds", "auto", "--config", out / "init/quotecert.yaml") as venue:
        write("ready.json", venue.ready)
        document = venue.get("/openapi/v1.json")
        document.pop("servers", None)
        write("openapi.json", json.dumps(document, indent=1) + "\n")
        runs = {name: venue.get(venue.new_run("MM1", name, "interest-rate")) for name in PROTOCOLS.values()}
        write("tests.json", {name: [pick(test, "id", "mandatory") for test in runs[name]["tests"]] for name in runs})
        options = [each for each in venue.get("/api/instruments") if each["securityId"] % 1000 in (1, 51, 100)]
        paths = ["/api/groups", "/api/sessions"]
        write("market.json", {"/api/instruments": options, **{path: venue.get(path) for path in paths}})


def pick(item, *keys):
    return {key: item[key] for key in keys}


def pin_examples(commit):
    root = subprocess.check_output(["git", "rev-parse", "--show-toplevel"], cwd=HERE, text=True).strip()
    archive = subprocess.check_output(["git", "archive", commit, "examples/python", "examples/cpp"], cwd=root)
    subprocess.run(["tar", "-x", "-C", out], input=archive, check=True)


def take_tests(venue, path, tests, fault=None):
    venue.post(f"{path}/reference-client", {"tests": tests, **({"fault": fault} if fault else {})})
    until(lambda: not venue.get(f"{path}/reference-client")["running"])


def make_history(venue):
    passed = venue.new_run("MM3", "fix42", "fx")
    take_tests(venue, passed, [test["id"] for test in venue.get(passed)["tests"] if test["mandatory"]])
    venue.post(f"{passed}/close", {"company": "Firm", "systemName": "Quoter", "version": "1.0", "remarks": "Pinned"})
    failed = venue.new_run("MM2", "ilink3", "equity")
    take_tests(venue, failed, ["modify"], "same-size")
    take_tests(venue, failed, ["modify"], "new-entry-id")
    for session in ("MM2", "MM3"):
        venue.post(f"/api/sessions/{session}/reset")


def make_trading(venue):
    """Returns the clients, still logged on, and the options that were used."""
    options = {option["securityId"]: option for option in venue.get("/api/instruments")}
    clients = [wire.client(session, protocol) for session, protocol in PROTOCOLS.items()]
    for index, client in enumerate(clients):
        quoted, other, ordered = (options[1051 + 3 * index + offset] for offset in range(3))
        venue.put(f"/api/sessions/{client.session}/protections/IA", {"tradedQuantity": 900 + index, "windowMs": 250})
        client.log_on(venue.ready)
        client.quote(quoted, other)
        client.buy(ordered, 20)
        venue.sell(quoted, 5)
        venue.post(f"/api/trades/{venue.sell(other, 50)[0]['tradeId']}/bust")
        client.log_out()
        venue.sell(ordered, 3)  # Its fill is withheld.
        client.log_on(venue.ready)
        client.quote(quoted, other)

    venue.put("/api/sessions/MM2/protections/IB", {"tradedQuantity": 10})
    clients[1].quote(options[2051], options[2052])
    venue.sell(options[2051], 12)
    assert venue.get("/api/sessions/MM2")["blockedGroups"] == ["IB"]
    venue.sell(options[1060], 7, wire.offer)
    venue.put("/api/groups/CB/state", {"state": "paused"})

    # The kill comes while this test has locked its group, closed it and put its thresholds aside.
    venue.put("/api/sessions/MM1/protections/NA", {"execution": 40})
    path = venue.new_run("MM1", "ilink2", "energy", evidence=False)
    step = venue.post(f"{path}/tests/submission/start")
    tested = [options[each["securityId"]] for each in step["action"]["instruments"]]
    clients[0].quote(*tested)
    until(lambda: venue.get(f"{path}/step")["kind"] == "confirm")
    venue.post(f"{path}/answer", {"processed": True})
    until(lambda: venue.get(f"{path}/step")["kind"] == "act")
    clients[0].quote(*tested, status="3")  # The close cancels the group.
    clients[0].until("b")
    assert [group["code"] for group in venue.get("/api/groups") if group["state"] == "closed"] == ["NA"]
    return clients, [*range(1051, 1061), 2051, 2052, *(option["securityId"] for option in tested)]


def decoded_once(entries):
    """Decoded fields are most of a log's size, so only one message of each kind keeps them."""
    seen = set()
    for entry in entries:
        if (kind := (entry["protocol"], entry["message"]["type"])) in seen:
            del entry["message"]["fields"]
        seen.add(kind)
    return entries


def pin_data():
    write("data.yaml", CONFIGURATION)
    data = scratch / "data"
    with serve_data(data) as venue:
        make_history(venue)
        clients, used = make_trading(venue)
        before = {session["name"]: session["nextOutbound"] for session in venue.get("/api/sessions")}
        log = venue.get("/api/messages?take=1000")

    shutil.make_archive(str(out / "data"), "zip", data)
    replay = run("replay", str(data))
    write("replay.json", {"exitCode": replay.returncode, "output": replay.stdout})
    with serve_data(data) as venue:
        paths = ["/api/sessions", "/api/groups", "/api/trades", "/api/runs", *(f"/api/books/{key}" for key in used)]
        paths += [f"/api/sessions/{name}/protections/{group}" for name in PROTOCOLS for group in ("IA", "IB", "NA")]
        paths += [f"/api/runs/{each['id']}/report.json" for each in venue.get("/api/runs")]
        write("answers.json", {path: venue.get(path) for path in paths})

        reopened = venue.get("/api/messages?take=1000")
        assert "older" not in reopened
        write("messages.json", decoded_once(reopened["messages"][-len(log["messages"]):]))

        resends = {}
        for old in clients:
            state = venue.get(f"/api/sessions/{old.session}")
            client = wire.client(old.session, old.protocol, state["nextInbound"], old.uuid)
            client.log_on(venue.ready)
            resends[old.session] = {
                **pick(state, "protocol", "nextInbound", "nextOutbound"),
                "uuid": state.get("uuid"),
                "firstAfterKill": before[old.session],
                "resent": client.resend(state["nextOutbound"] - 1),
            }
        write("sessions.json", resends)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    binary = str(Path(sys.argv[1]).resolve())
    commit = re.search(r"\b[0-9a-f]{7,40}\b", run("--version").stdout)[0]
    out = HERE / commit[:7]
    if out.exists():
        sys.exit(f"{out.name} is pinned already, and a pinned release is never remade.")
    out.mkdir()
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        pin_command_line()
        pin_api()
        pin_data()
        pin_examples(commit)
