"""vsn-spark as PySpark ML stages. Each wraps the Java class of its name."""

from vsnspark.ml._batch_adjuster import BatchAdjuster
from vsnspark.ml._differential_test import DifferentialTest
from vsnspark.ml._size_factors import SizeFactors, SizeFactorsModel
from vsnspark.ml._summary import VsnSummary
from vsnspark.ml._test_results import TestResults
from vsnspark.ml._vsn import Vsn
from vsnspark.ml._vsn_model import VsnModel

__all__ = [
    "BatchAdjuster",
    "DifferentialTest",
    "SizeFactors",
    "SizeFactorsModel",
    "TestResults",
    "Vsn",
    "VsnModel",
    "VsnSummary",
]
