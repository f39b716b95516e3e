"""Takes the quoter through certification:

    quotecert certify --client "python3 adapter.py" --state "cat positions.csv"

This is the only part that you write for your own system. It fetches each step of the run, turns an `act` step into
a call on the quoter, and answers a `confirm` step from the messages that the quoter was given.
"""

import asyncio
import http.client
import json
import logging
import os
import sys
from contextlib import closing
from decimal import Decimal
from pathlib import Path
from urllib.parse import urlsplit

import fix
from books import Books
from quoter import ALL, BY_GROUP, BY_INSTRUMENT, Quote, Quoter
from session import Session, Settings


class Adapter:
    def __init__(self, settings: Settings):
        self.session = Session(settings, self._on_message)
        self.quoter = Quoter(self.session, Books(Path("positions.csv")))
        self._received: dict[int, fix.Message] = {}
        self._arrival = asyncio.Event()

    async def follow_run(self) -> None:
        step = await call("step")
        while step["kind"] != "done":
            logging.info("%s, step %d: %s", step["test"], step["number"], step["text"])
            if step["kind"] == "act":
                await self._act(step["action"])
            else:
                values = {question["name"]: await self._look_up(question) for question in step.get("ask", [])}
                await call("answer", {"processed": True, "values": values})
            step = await step_after(step)
        await self.session.log_out()

    async def _act(self, action: dict) -> None:
        match action["type"]:
            case "massQuote":
                await self.session.log_on()
                quotes = [
                    Quote(each["securityId"], each["description"], each["bid"], each["offer"], each["size"])
                    for each in action["instruments"]
                ]
                self.quoter.quote(quotes, action.get("manual", False), action.get("resetProtection", False))
            case "quoteCancel":
                self._cancel(action)
            case "logon":
                await self._log_on(action)
            case "logout":
                await self.session.log_out()
            case "recover" | "idle":
                pass  # The session layer sees to these by itself.

    def _cancel(self, action: dict) -> None:
        if action["cancelType"] == ALL:
            self.quoter.cancel_all()
        elif action["cancelType"] == BY_GROUP:
            self.quoter.cancel_group(action["group"])
        elif action["cancelType"] == BY_INSTRUMENT:
            self.quoter.cancel_instruments(action["group"], [each["description"] for each in action["instruments"]])
        else:
            self.quoter.cancel_quote_set(action["group"], action["quoteSetId"])

    async def _log_on(self, action: dict) -> None:
        if action.get("newWeek"):
            self.session.start_new_week()
            self._received.clear()
        settings = self.session.settings
        settings.key_id = action.get("accessKeyId", settings.key_id)
        settings.heartbeat_seconds = action.get("heartbeatSeconds", settings.heartbeat_seconds)
        await self.session.log_on()

    async def _look_up(self, question: dict) -> str:
        """A question may come before its message does, since the two travel on different connections."""
        while question["seqNum"] not in self._received:
            self._arrival.clear()
            await self._arrival.wait()
        return self._received[question["seqNum"]].get(question["tag"])

    def _on_message(self, message: fix.Message) -> None:
        self.quoter.on_message(message)
        self._received[message.number] = message
        self._arrival.set()


async def step_after(step: dict) -> dict:
    """The venue holds the request until there is a later step, but gives the same one back after 25 seconds."""
    while (latest := await call(f"step?since={step['sequence']}"))["sequence"] == step["sequence"]:
        pass
    return latest


async def call(route: str, body: dict | None = None) -> dict:
    def request() -> dict:
        headers = {"Content-Type": "application/json"}
        if token := os.environ.get("QUOTECERT_API_TOKEN"):
            headers["Authorization"] = f"Bearer {token}"
        path = f"/api/runs/{os.environ['QUOTECERT_RUN_ID']}/{route}"
        with closing(http.client.HTTPConnection(urlsplit(os.environ["QUOTECERT_API"]).netloc)) as api:
            api.request("POST" if body else "GET", path, body and json.dumps(body), headers)
            response = api.getresponse()
            reply = json.load(response, parse_float=Decimal)
        if response.status != 200:
            raise RuntimeError(f"{route}: {reply['detail']}")
        return reply

    return await asyncio.to_thread(request)


def settings_from_environment() -> Settings:
    given = {name.removeprefix("QUOTECERT_"): value for name, value in os.environ.items() if "QUOTECERT_" in name}
    if given.get("PROTOCOL") != "ilink2" or "SECRET_KEY" not in given:
        sys.exit('This client signs an iLink 2 logon. Start it with: quotecert certify --client "python3 adapter.py"')
    secrets = {given[f"ACCESS_KEY_ID{n}"]: given[f"SECRET_KEY{n}"] for n in ("", "_2") if f"SECRET_KEY{n}" in given}
    return Settings(given["HOST"], int(given["PORT"]), given["SENDER_COMP_ID"], given["ACCESS_KEY_ID"], secrets)


async def main() -> None:
    adapter = Adapter(settings_from_environment())
    tasks = [asyncio.create_task(adapter.session.run()), asyncio.create_task(adapter.follow_run())]
    await next(asyncio.as_completed(tasks))  # The run is over, or the session has failed.


if __name__ == "__main__":
    logging.basicConfig(level=logging.INFO, format="%(message)s")
    asyncio.run(main())
