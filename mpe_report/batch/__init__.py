"""Many exhibits: what is stale, the worker pool, safe writes, watching and the index.

Some imports stand inside functions, so that a build with nothing to do never loads the spec reader, the
calculation or Jinja2.
"""
