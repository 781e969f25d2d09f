"""The `frostchart` command's entry point."""


def main() -> None:
    from frostchart.engine.command import main as run

    run()


if __name__ == "__main__":
    main()
