"""`python -m chainplan`."""

from chainplan.cli.main import run

if __name__ == "__main__":
    run()
