"""What is unavailable of each catalogue, and the market of sessions and shares."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.add_column("catalogues", sa.Column("unavailable", sa.JSON(), nullable=True))
    op.add_column("catalogues", sa.Column("availability", sa.Integer(), nullable=False, server_default="0"))
    for table in ("sessions", "shares"):
        op.add_column(table, sa.Column("market", sa.Text(), nullable=True))
