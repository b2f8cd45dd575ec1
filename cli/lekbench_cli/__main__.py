from lekbench_cli.main import main

main()
