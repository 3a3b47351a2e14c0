"""How soon the quick commands answer."""

from measuring import median_of

if __name__ == "__main__":
    for command in (["--help"], ["solve", "--example", "305"], ["solve", "--example", "425", "--json"]):
        print(f"loadcase {' '.join(command)}: {median_of(11, *command)}")
