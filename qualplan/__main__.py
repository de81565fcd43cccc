from qualplan.cli.main import main

main()
