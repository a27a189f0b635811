from nlagraph.cli import main

main()
