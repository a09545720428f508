"""Following a notebook's cells: one that runs again replaces all that it defined before."""

from calclib.sheet.errors import SheetError
from calclib.sheet.graph.graph import Graph
from calclib.sheet.graph.nodes import Block, Node


class Cells:
    """Puts blocks into a graph, each in the place of the one that it replaces."""

    def __init__(self, graph: Graph):
        self.graph = graph
        self._cell: str | None = None
        self._run: int | None = None
        # With these, a notebook that runs from top to bottom never has its blocks searched.
        self._cells: set[str | None] = set()  # each cell that has opened a block
        self._perhaps_stale: list[Block] = []
        self._again = False  # whether the running cell had blocks before

    def begin_cell(self, cell: str | None, deleted: tuple[str, ...] = ()) -> None:
        """A notebook cell is about to run. `cell` is its id, where the front end sends one."""
        graph = self.graph
        self._cell, self._run = cell, (self._run or 0) + 1
        self._again = cell in self._cells
        blocks = graph.blocks if self._again or deleted else []
        earlier = [block for block in blocks if block.cell and (block.cell == cell or block.cell in deleted)]
        for block in earlier:
            block.nodes = []
            self._outdate(block)
        if earlier:
            graph.blocks = [block for block in graph.blocks if block.cell not in deleted]
            graph.index()

    def end_cell(self) -> None:
        """The cell ran to its end, so a block that it did not define again is gone."""
        graph = self.graph
        if self._again:
            graph.blocks = [b for b in graph.blocks if not (b.cell and b.cell == self._cell and b.run != self._run)]
        graph.forget()

    def open(self, block: Block) -> None:
        blocks = self.graph.blocks
        block.cell, block.run = self._cell, self._run
        self._perhaps_stale = [old for old in self._perhaps_stale if old.stale]
        stale = [old for old in blocks if old.stale] if self._perhaps_stale else []
        for old in stale:
            same_cell = old.cell and old.cell == block.cell and old.run != block.run
            if same_cell or (not old.nodes and _is_rerun(old, block)):
                blocks[blocks.index(old)] = block
                break
        else:
            has_siblings = block.cell and block.cell in self._cells
            siblings = (at for at in range(len(blocks), 0, -1) if blocks[at - 1].cell == block.cell)
            blocks.insert(next(siblings, len(blocks)) if has_siblings else len(blocks), block)
        self._cells.add(block.cell)
        self._outdate(block)
        self.graph.forget()

    def _outdate(self, block: Block) -> None:
        block.stale = True
        self._perhaps_stale.append(block)

    def add(self, block: Block, node: Node) -> None:
        graph, name = self.graph, getattr(node, "name", "")
        if (owner := graph.owners.get(name)) is not None:
            if not _is_rerun(owner, block):
                raise SheetError(
                    f'{name} is already defined in "{owner.title}": give this one another name, '
                    "or, if it has moved, run that cell again first."
                )
            graph.blocks.remove(block)
            graph.blocks[graph.blocks.index(owner)] = block
            graph.index()
        block.nodes.append(node)
        graph.enter(block, node)

    def outdate_after(self, block: Block) -> None:
        """Every later block may have been built from what this one read, so each has to run again."""
        for later in self.graph.blocks[self.graph.blocks.index(block) + 1 :]:
            self._outdate(later)

    def discard(self, block: Block) -> None:
        """Empty a block that failed. It stays, stale, so that no verdict is given without its checks."""
        block.nodes = []
        self._outdate(block)
        self.graph.index()


def _is_rerun(old: Block, new: Block) -> bool:
    """Without cell ids, a later block of the same id and title is taken for the same block."""
    later = old is not new and (new.run is None or old.run != new.run)
    return later and not (old.cell and new.cell) and (old.part, old.title) == (new.part, new.title)
