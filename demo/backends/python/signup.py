"""The view model of a sign-up form. Run it with: python3 demo/backends/python/signup.py"""

import re
import threading

from jqzk import Backend
from server import serve
from view_models import ViewModel, command

SEATS = 12
BLANK = {"name": "", "email": "", "seats": 1}

guests = [{"id": 1, "name": "Ada", "email": "ada@example.org", "seats": 2}]
guests_lock = threading.Lock()
backend = Backend()


def free_seats():
    return SEATS - sum(guest["seats"] for guest in guests)


def public_list():
    return {"guests": [{key: guest[key] for key in ("id", "name", "seats")} for guest in guests], "free": free_seats()}


def check_name(name):
    if not isinstance(name, str) or not name.strip():
        return "Enter your name."
    return len(name) > 60 and "Enter at most 60 characters."


def check_email(email):
    if not isinstance(email, str) or len(email) > 254 or not re.fullmatch(r"[^@\s]+@[^@\s]+\.\w+", email.strip()):
        return "Enter an address such as you@example.org."
    return any(guest["email"] == email.strip().lower() for guest in guests) and "This address has signed up already."


def check_seats(seats):
    if type(seats) is not int or seats < 1:
        return "Book at least one seat."
    return seats > free_seats() and f"Seats left: {free_seats()}."


@backend.view_model("signup")
class Signup(ViewModel):
    writable = ("guest.name", "guest.email", "guest.seats")
    valid_before = ("book",)

    @classmethod
    def handle(cls, args, context):
        """Desktops share the guests, so no other may book between the validation and the command."""
        with guests_lock:
            return super().handle(args, context)

    def init(self, args):
        return {"guest": BLANK, "thanks": "", **public_list()}

    def validate(self):
        guest = self.model["guest"]
        return {
            "guest.name": check_name(guest["name"]),
            "guest.email": check_email(guest["email"]),
            "guest.seats": check_seats(guest["seats"]),
        }

    @command
    def book(self, _):
        guest = self.model["guest"]
        name, email = guest["name"].strip(), guest["email"].strip().lower()
        guests.append({"id": len(guests) + 1, "name": name, "email": email, "seats": guest["seats"]})
        self.model.update(guest=BLANK, thanks=f"Thank you, {name}. See you there!", **public_list())


if __name__ == "__main__":
    serve("backends/python/signup", backend)
