"""How large a catalogue may be. Each limit lies above real use, and is checked before the work it guards."""

UPLOAD_BYTES = 50 * 1024 * 1024
UNPACKED_BYTES = 1024 * 1024 * 1024  # of a zip or a workbook
PACKED_FILES = 5_000
VARIABLES = 50_000
VALUES = 100_000  # of one choice
STEPS = 100_000  # of one number, after its minimum
RULES = 1_000_000
TABLE_ROWS = 1_000_000
SHEET_CELLS = 50_000_000  # from A1 to the last filled row and column
GRID_CELLS = 10_000
NESTING = 100  # of a rule, a feature tree, imports or YAML
FORMULA_SIZE = 50_000  # operations of a computed value, with those that it names written out
FORMULA_DEPTH = 200  # and their levels
TEXT_LENGTH = 2_000  # characters that a customer may type into one text
XML_NESTING = 5_000  # FeatureIDE spells a long `or` as a chain of pairs
YAML_ALIAS_NODES = 1_000_000  # that aliases stand for, all together
PICTURE_BYTES = 25 * 1024 * 1024  # of one photo, as it comes
PICTURE_PIXELS = 50_000_000
DRAWING_BYTES = 2 * 1024 * 1024  # of one SVG
STORED_PICTURE_BYTES = 32 * 1024 * 1024  # of all pictures, once they are scaled
LAYERS = 5_000  # of the picture, with those of every instance
DIAGNOSTICS = 100  # errors, and as many warnings
