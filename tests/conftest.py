import os

# Before Qt is loaded: the tests need no display, and never open a window over the user's work.
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
