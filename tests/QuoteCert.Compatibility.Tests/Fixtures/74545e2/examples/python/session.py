"""The client's side of an iLink 2 session: logon, sequence numbers, gaps and heartbeats."""

import asyncio
import base64
import hmac
import logging
import time
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timezone

import fix

HEARTBEAT, TEST_REQUEST, RESEND_REQUEST, SEQUENCE_RESET, LOGOUT, LOGON = "0", "1", "2", "4", "5", "A"

SIGNED_TAGS = (34, 49, 50, 52, 57, 108, 142, 369, 1603, 1604, 1605)
LARGEST_RESEND = 2500
RECONNECT_SECONDS = 0.1

log = logging.getLogger("session")


@dataclass
class Settings:
    host: str
    port: int
    sender_comp_id: str
    key_id: str
    secrets: dict[str, str]  # By key ID, in Base64URL.
    heartbeat_seconds: int = 30


class Session:
    """Stays logged on from `log_on` to `log_out`, and hands on each message once and in order."""

    def __init__(self, settings: Settings, on_message: Callable[[fix.Message], None]):
        self.settings = settings
        self._on_message = on_message
        self._wanted, self._up, self._down = asyncio.Event(), asyncio.Event(), asyncio.Event()
        self._down.set()
        self.start_new_week()

    def start_new_week(self) -> None:
        """Sequence numbers last a week. A real system keeps them on disk."""
        self._next_out = self._next_in = 1

    async def log_on(self) -> None:
        self._wanted.set()
        await self._up.wait()

    async def log_out(self) -> None:
        self._wanted.clear()
        if self._up.is_set():
            self.send(LOGOUT)
        await self._down.wait()

    def send(self, msg_type: str, body: fix.Fields = ()) -> None:
        self._write(self._compose(msg_type, self._next_out, body))
        self._next_out += 1

    async def run(self) -> None:
        """Connects whenever a link is wanted and there is none. Ends only if a logon is refused."""
        while await self._wanted.wait():
            self._down.clear()
            try:
                await self._converse()
            except (OSError, asyncio.IncompleteReadError) as error:
                log.warning("link lost: %s", error)
            self._up.clear()
            self._down.set()
            await asyncio.sleep(RECONNECT_SECONDS)

    async def _converse(self) -> None:
        reader, self._writer = await asyncio.open_connection(self.settings.host, self.settings.port)
        self._early: dict[int, fix.Message] = {}  # Messages that wait for a gap to be filled.
        self._asked_up_to = 0
        self._last_heard = time.monotonic()
        self._send_logon()
        timer = asyncio.create_task(self._keep_alive())
        try:
            while (message := await fix.read(reader)).type != LOGOUT:
                self._last_heard = time.monotonic()
                self._receive(message)
            self._receive_logout(message)
        finally:
            timer.cancel()
            self._writer.close()

    def _send_logon(self) -> None:
        settings = self.settings
        system = [(1603, "PythonQuoter"), (1604, "1.0"), (1605, "Example")]
        logon = self._compose(LOGON, self._next_out, [(108, settings.heartbeat_seconds), *system])
        signature = sign(logon, settings.secrets[settings.key_id])
        logon.fields += [(354, len(settings.key_id)), (355, settings.key_id)]
        logon.fields += [(1400, "CME-1-SHA-256"), (1401, len(signature)), (1402, signature)]
        self._write(logon)
        self._next_out += 1

    def _receive(self, message: fix.Message) -> None:
        # These cannot wait for a gap to close: the venue may itself be waiting for the answer.
        if message.type == LOGON:
            self._up.set()
        elif message.type == TEST_REQUEST:
            self.send(HEARTBEAT, [(112, message.get(112))])
        elif message.type == RESEND_REQUEST:
            self._skip_resend(int(message.get(7)))

        if message.number >= self._next_in:
            self._early[message.number] = message
        while ready := self._early.pop(self._next_in, None):
            if ready.type == SEQUENCE_RESET:
                self._next_in = int(ready.get(36))
                self._early = {number: early for number, early in self._early.items() if number >= self._next_in}
            else:
                self._next_in += 1
                self._on_message(ready)

        # One request at a time, and no larger than the venue allows.
        if self._early and self._next_in > self._asked_up_to:
            self._asked_up_to = min(*self._early, self._next_in + LARGEST_RESEND) - 1
            self.send(RESEND_REQUEST, [(7, self._next_in), (16, self._asked_up_to)])

    def _receive_logout(self, logout: fix.Message) -> None:
        if not self._up.is_set():
            raise RuntimeError(f"The venue refused the logon: {logout.get(58)}")
        if logout.number == self._next_in:
            self._next_in += 1
        if self._wanted.is_set():
            log.warning("logged out by the venue: %s", logout.get(58))
            self.send(LOGOUT)

    def _skip_resend(self, first: int) -> None:
        """Old quotes have stale prices, so a gap fill goes in their place."""
        gap_fill = [(43, "Y"), (122, utc_now()), (123, "Y"), (36, self._next_out)]
        self._write(self._compose(SEQUENCE_RESET, first, gap_fill))

    async def _keep_alive(self) -> None:
        interval = self.settings.heartbeat_seconds
        probed_at = 0.0
        while (now := time.monotonic()) - self._last_heard < 2.5 * interval:
            if now - self._last_heard > 1.2 * interval and probed_at < self._last_heard:
                self.send(TEST_REQUEST, [(112, "STILL-THERE")])
                probed_at = now
            elif now - self._last_sent >= interval:
                self.send(HEARTBEAT)
            await asyncio.sleep(0.1)
        self._writer.close()

    def _compose(self, msg_type: str, number: int, body: fix.Fields) -> fix.Message:
        route = [(49, self.settings.sender_comp_id), (50, "PYTHON"), (142, "US,IL"), (56, "CME"), (57, "G")]
        return fix.Message([(35, msg_type), (34, number), (52, utc_now()), *route, *body])

    def _write(self, message: fix.Message) -> None:
        self._writer.write(message.encode())
        self._last_sent = time.monotonic()


def sign(logon: fix.Message, secret: str) -> str:
    text = "\n".join(logon.get(tag) for tag in SIGNED_TAGS)
    digest = hmac.digest(base64.urlsafe_b64decode(secret + "=="), text.encode(), "sha256")
    return base64.urlsafe_b64encode(digest).decode().rstrip("=")


def utc_now() -> str:
    return datetime.now(timezone.utc).strftime("%Y%m%d-%H:%M:%S.%f")[:-3]
