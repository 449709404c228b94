from .parse_context import ParseContext

Reading = ParseContext
