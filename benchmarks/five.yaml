title: Benchmark
seed: benchmark
problems: [305, 309, 425, 9.6, 16.4]
