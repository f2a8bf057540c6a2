"""`cached_property` without the lock that Python 3.11 gives it.

A child that is forked while another thread holds that lock would wait for it for ever.
"""

import functools
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from functools import cached_property as cached_property
else:

    class cached_property(functools.cached_property):
        def __get__(self, instance: Any, owner: Any = None) -> Any:
            if instance is None:
                return self
            # Threads that race all take the first one's value.
            return vars(instance).setdefault(self.attrname, self.func(instance))
