"""Nobody else gets in: not another user of this machine, and not another site in the same browser."""

import secrets

from flask import Flask, Response, request

_REFUSAL = "This is not the editor's address. Open the whole address that mpe-report printed when it started."
_HEADERS = {
    # The preview inherits this policy. It needs its own styles, and its fonts and logo are data.
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'self' 'unsafe-inline'; "
        "font-src 'self' data:; img-src data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def guard(app: Flask, token: str, port: int) -> None:
    """The token is in every address. A cookie would be sent to every other port of this machine too."""
    names = ("127.0.0.1", "localhost")
    hosts = {f"{name}:{port}" for name in names}.union(names if port == 80 else ())

    @app.before_request
    def refuse_strangers() -> Response | None:
        host = request.headers.get("Host", "").lower()
        given = (request.view_args or {}).pop("token", None) or request.args.get("token", "")
        is_own_page = request.headers.get("Origin", f"http://{host}") == f"http://{host}"
        if host in hosts and is_own_page and secrets.compare_digest(given.encode(), token.encode()):
            return None
        return Response(_REFUSAL, 403, mimetype="text/plain")

    @app.url_defaults
    def add_token(_: str, values: dict[str, object]) -> None:
        values["token"] = token

    @app.after_request
    def add_headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response
