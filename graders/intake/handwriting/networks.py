"""Loading a network, once in each process."""

import os
from functools import cache
from pathlib import Path

# Unless this is set when it loads, ONNX Runtime stores an id for the machine and reports to its maker.
os.environ["ORT_DISABLE_TELEMETRY"] = "1"

import onnxruntime


@cache
def network_in(path: Path) -> onnxruntime.InferenceSession:
    # Builds for Windows' own tracing heed only this.
    onnxruntime.disable_telemetry_events()
    options = onnxruntime.SessionOptions()
    # Pages are shared out among processes, so each keeps to one thread.
    options.intra_op_num_threads = 1
    return onnxruntime.InferenceSession(path, options, providers=["CPUExecutionProvider"])
