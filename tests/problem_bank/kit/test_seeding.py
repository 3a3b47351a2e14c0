import hashlib
import json

from numpy.random import PCG64, Generator

from problem_bank.kit.seeding import seeded


def test_the_stream_is_numpys():
    for key in [(), ("τ", "student 4101"), *(("seed", number) for number in range(500))]:
        seed, chance = int.from_bytes(hashlib.sha256(json.dumps(key).encode()).digest()), seeded(*key)
        assert [chance() for _ in range(200)] == Generator(PCG64(seed)).random(200).tolist()
