from signcore.cli.main import main

raise SystemExit(main())
