"""Start Odoo. A multi-worker server runs its own script again for websockets, which `python -m odoo` cannot do."""

from odoo.cli.command import main

if __name__ == "__main__":
    main()
