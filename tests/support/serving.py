"""A real server on loopback, in a thread of the test's process."""

import html
import re
from contextlib import contextmanager
from threading import Thread

from nlagraph.web.app import create_app
from nlagraph.web.server import Server, address_of, listen


@contextmanager
def serving(network, **options):
    """Gives the address, with no slash at its end. The options are those of `create_app`."""
    server = Server(create_app(network, **options))
    with listen("127.0.0.1", 0) as listener:
        thread = Thread(target=server.run, args=[[listener]], daemon=True)
        thread.start()
        try:
            yield address_of(listener)
        finally:
            server.should_exit = True
            thread.join()


def text_of(response):
    """The words of a page, without its menu and footer."""
    main = response.text.partition('<main id="content">')[2].partition("</main>")[0]
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", main)).split())
