"""The least client of each protocol, for pin.py. Each sends only what it is told to."""

import base64
import hmac
import socket
import struct
import time
from datetime import datetime, timezone

SECRET = "dGVzdC1rZXktZm9yLWxvY2FsLXNpbXVsYXRvci0-Pz8"
NULL_PRICE, NULL_32, NULL_64 = 2**63 - 1, 2**32 - 1, 2**64 - 1


class Client:
    def __init__(self, session, protocol, next_out=1, uuid=None):
        self.session, self.protocol, self.next_out, self.uuid = session, protocol, next_out, uuid

    def connect(self, ready):
        self.socket = socket.create_connection(("127.0.0.1", ready[self.protocol]), timeout=60)
        self.stream = self.socket.makefile("rb")

    def take_number(self):
        self.next_out += 1
        return self.next_out - 1

    def until(self, wanted):
        while (message := self.read())[0] != wanted:
            assert message[0] not in ("3", "5", "j", 502, 505, 507, 510, 521, 523), message
        return message[1]


class FixClient(Client):
    def log_on(self, ready):
        self.connect(ready)
        self.send("A", self.either("95=4|96=demo|108=60|1603=Pin|1604=1|1605=Pin", "98=0|108=60"))
        self.until("A")
        if self.protocol == "ilink2":
            self.send("0", "112=" + value(self.until("1"), 112))

    def log_out(self):
        self.send("5", "58=Away")
        self.until("5")
        self.stream.read()

    def quote(self, *options, size=50, status="0"):
        count = len(options)
        head = self.either("9771=ACCT|1028=N|204=1|9702=1|296=1|302=1", f"301=2|296=1|302=1|311={options[0]['group']}")
        entries = "".join(
            f"|299={o['securityId']}|107={o['description']}|132={bid(o)}|133={offer(o)}|134={size}|135={size}"
            for o in options
        )
        self.send("i", f"117=Q{self.next_out}|{head}|304={count}|295={count}{entries}")
        assert value(answer := self.until("b"), 297) == status, answer

    def buy(self, option, size):
        tail = self.either("1028=N", f"21=1|55={option['group']}|60={now()}")
        terms = f"107={option['description']}|54=1|38={size}|40=2|44={bid(option)}|59=0"
        self.send("D", f"11=O{self.next_out}|1=ACCT|{terms}|{tail}")
        assert value(answer := self.until("8"), 39) == "0", answer

    def resend(self, last):
        self.send("2", f"7=1|16={last}")
        resent, reached = [], 0
        while reached < last:
            kind, fields = self.read()
            if value(fields, 43) == "Y":
                reached = int(value(fields, 36)) - 1 if kind == "4" else int(value(fields, 34))
                resent += [] if kind == "4" else [fields]
        return resent

    def either(self, ilink2, fix42):
        return ilink2 if self.protocol == "ilink2" else fix42

    def send(self, kind, body):
        route = self.either(f"49={self.session}001N|50=op1|56=CME|57=G|142=US,IL", f"49={self.session}|56=VENUE")
        fields = f"35={kind}|34={self.take_number()}|52={now()}|{route}|{body}|"
        frame = f"8=FIX.4.2|9={len(fields)}|{fields}".replace("|", "\x01").encode()
        self.socket.sendall(frame + b"10=%03d\x01" % (sum(frame) % 256))

    def read(self):
        head = b""
        while head.count(1) < 2:
            head += bytes([self.stream.read(1)[0]])
        fields = self.stream.read(int(head[12:-1]) + 7)[:-8].decode("latin-1").replace("\x01", "|")
        return value(fields, 35), fields


class ILink3Client(Client):
    def log_on(self, ready):
        self.connect(ready)
        name, first = self.session.encode(), self.uuid is None
        if first:
            at = time.time_ns()
            self.uuid = at // 1000
            signature = sign(at, self.uuid, self.session, "001")
            self.send(500, struct.pack("<32s20sQQ3s5s", signature, b"demo", self.uuid, at, name, b"001"), b"\0\0")
            self.until(501)
        at = time.time_ns()
        signature = sign(at, self.uuid, self.session, "001", "Pin", "1", "Pin", self.next_out, 60000)
        block = struct.pack("<32s20s30s10s10s", signature, b"demo", b"Pin", b"1", b"Pin")
        self.send(503, block + struct.pack("<QQI3s5sH", self.uuid, at, self.next_out, name, b"001", 60000), b"\0\0")
        self.until(504)
        if first:
            block = struct.pack("<QQcI95xQ", 1, time.time_ns(), b"A", self.take_number(), NULL_64)
            parties = struct.pack("<HB20sHHB", 22, 1, b"ACCT", 24, 2, 0)
            self.send(518, block + b"\0\xff\xff\0\xff\xff\0" + b"\xff" * 16, parties)
            self.until(519)

    def log_out(self):
        self.send(507, struct.pack("<48xQQHB", self.uuid, time.time_ns(), 0, 255))
        self.until(507)
        self.stream.read()

    def quote(self, *options, size=50):
        number, count = self.take_number(), len(options)
        block = struct.pack("<QQBI20sQ5sIB", 1, time.time_ns(), 0, number, b"op1", NULL_64, b"US,IL", number, count)
        entries = struct.pack("<HB", 38, count)
        for option in options:
            prices, key = (int(bid(option) * 10**9), int(offer(option) * 10**9)), option["securityId"]
            entries += struct.pack("<qqIiIIiH", *prices, key, key, size, size, 2**31 - 1, 1)
        self.send(517, block + b"\0\xff\xff" + bytes(60) + b"\xff", entries)
        self.until(545)

    def buy(self, option, size):
        number = self.take_number()
        block = struct.pack("<qIiBI", int(bid(option) * 10**9), size, option["securityId"], 1, number)
        block += struct.pack("<20s20sQQQq5s", b"op1", b"O%d" % number, 1, number, time.time_ns(), NULL_PRICE, b"US,IL")
        block += struct.pack("<IIHc4x3Bqq", NULL_32, NULL_32, 65535, b"2", 255, 255, 255, NULL_PRICE, NULL_PRICE)
        self.send(514, block)
        self.until(522)

    def resend(self, last):
        self.send(508, struct.pack("<QQQIH", self.uuid, NULL_64, time.time_ns(), 1, last))
        self.until(509)
        return [self.read()[1].hex() for _ in range(last)]

    def send(self, template, block, tail=b""):
        header = struct.pack("<6H", 12 + len(block) + len(tail), 0xCAFE, len(block), template, 8, 9)
        self.socket.sendall(header + block + tail)

    def read(self):
        length = self.stream.read(2)
        frame = length + self.stream.read(int.from_bytes(length, "little") - 2)
        return struct.unpack_from("<H", frame, 6)[0], frame


def client(session, protocol, next_out=1, uuid=None):
    return (ILink3Client if protocol == "ilink3" else FixClient)(session, protocol, next_out, uuid)


def bid(option):
    return option["referencePrice"] - 2 * option["tick"]


def offer(option):
    return option["referencePrice"] + 2 * option["tick"]


def value(fields, tag):
    return next((field.split("=", 1)[1] for field in fields.split("|") if field.startswith(f"{tag}=")), None)


def sign(*values):
    return hmac.digest(base64.urlsafe_b64decode(SECRET + "="), "\n".join(map(str, values)).encode(), "sha256")


def now():
    return datetime.now(timezone.utc).strftime("%Y%m%d-%H:%M:%S.%f")[:-3]
