"""The actions that open a file or pasted text, by way of its preview."""

from base64 import b64decode
from collections import Counter
from dataclasses import replace
from itertools import takewhile

from necc.errors import NeccError
from necc.explorer.actions.handlers import Handlers
from necc.explorer.new_tab import opened
from necc.explorer.server_options import Opening
from necc.formats.content import Content, Draft, ReadAs
from necc.formats.native.project_file import project_to_text
from necc.formats.reading import read_content, read_into
from necc.views.network.preview import link_indices, loaded_from, with_chosen_layout
from necc.views.pages import PAGES
from necc.views.selection import toggled
from necc.views.state import State
from necc.views.talks.opening import talk_in, with_opened_talk
from necc.views.upload import PreviewTool, Upload


class Uploads(Handlers):
    def on_upload(self, name: str, data: str) -> State:
        """Open an uploaded file, whose `data` is in base 64."""
        return self._open(name, b64decode(data))

    def on_paste(self, text: str) -> State:
        """Open pasted text as if it were a file."""
        return self._open("", text)

    def on_reorient(self, source: str) -> State:
        """Preview the user's own network, turned to lead away from another node."""
        content = read_content(project_to_text(self.project))
        return replace(self.state, upload=Upload("This network", content, source))

    def on_upload_tool(self, tool: PreviewTool) -> State:
        """Choose what a click in the preview does: pick the source, or strike out."""
        upload = self.state.upload
        return replace(self.state, upload=upload and replace(upload, tool=tool))

    def on_upload_node(self, node: str) -> State:
        """Strike out a clicked node of the preview, or make it the source."""
        is_striking = self.state.upload and self.state.upload.tool == "strike"
        return self.on_upload_strike(node) if is_striking else self.on_upload_source(node)

    def on_upload_channel(self, channel: str) -> State:
        """Strike out a clicked channel of the preview, if that tool is chosen."""
        if (upload := self.state.upload) is None or upload.tool != "strike":
            return self.state
        return self.on_upload_strike(link_indices(upload).get(channel))

    def on_upload_strike(self, part: str | int | None) -> State:
        """Strike out a node, or the link with this index, or bring it back."""
        if (upload := self.state.upload) is None or part is None:
            return self.state
        if part not in (*upload.content.nodes, *range(upload.content.link_count)):
            return self.state
        if upload.kept.nodes == (part,):
            return self.state.tell("A network needs at least one node.", tone="bad")
        struck = tuple(other for other in upload.struck if other != part)
        upload = replace(
            upload,
            struck=struck if part in upload.struck else (*struck, part),
            source=None if upload.source == part else upload.source,
            towards=tuple(sink for sink in upload.towards if sink != part),
        )
        return replace(self.state, upload=upload)

    def on_upload_source(self, source: str | None) -> State:
        """Choose the preview's source, or with None let necc choose it."""
        if (upload := self.state.upload) is None or source not in (None, *upload.kept.nodes):
            return self.state
        towards = tuple(sink for sink in upload.towards if sink != source)
        return replace(self.state, upload=replace(upload, source=source, towards=towards))

    def on_upload_towards(self, sink: str | None) -> State:
        """Add a sink that the links are oriented towards, or take it out again."""
        if (upload := self.state.upload) is None or sink not in upload.kept.nodes:
            return self.state
        towards = tuple(toggled(upload.towards, sink))
        return replace(self.state, upload=replace(upload, towards=towards))

    def on_upload_guess(self, key: str, answer: str) -> State:
        """Read the file again, with the user's answer to one of the guesses."""
        if (upload := self.state.upload) is None:
            return self.state
        # The guesses after this one were about the old reading.
        earlier = takewhile(lambda guess: guess.key != key, upload.content.guesses)
        answers = {guess.key: guess.taken for guess in earlier if guess.answered}
        new = _read(upload.name, upload.data, answers | {key: answer})
        source = upload.source if upload.source in new.content.nodes else None
        towards = tuple(sink for sink in upload.towards if sink in new.content.nodes)
        struck = _still_struck(upload, new.content)
        new = replace(new, source=source, towards=towards, struck=struck)
        new = replace(new, relayout=upload.relayout, tool=upload.tool)
        return replace(self.state, upload=new)

    def on_upload_relayout(self, relayout: bool) -> State:
        """Choose between a new layout and the file's own positions."""
        upload = self.state.upload
        return replace(self.state, upload=upload and replace(upload, relayout=relayout))

    def on_upload_accept(self) -> State:
        """Make the previewed network the user's project."""
        if (upload := self.state.upload) is None or upload.problem:
            return self.state
        return self.state.load(with_chosen_layout(loaded_from(upload).project, upload)).select(
            tour=0
        )

    def on_upload_discard(self) -> State:
        """Close the preview, and leave the project as it was."""
        return replace(self.state, upload=None)

    def _open(self, file: str, data: bytes | str) -> State:
        """Preview a file, or pasted text if `file` is empty. Talks and homework open at once."""
        notices: list[str] = []
        try:
            if talk := talk_in(data, notices):
                return with_opened_talk(self.state, talk, notices)
        except NeccError as error:
            return self._refused(file, str(error))
        upload = _read(file, data, {})
        content = upload.content
        if upload.problem and not content.guesses:
            return self._refused(file, upload.problem)
        if content.project and content.page in PAGES:
            state = opened(self.state, Opening(content.project, content.page, content.selection))
            return state.tell(" ".join(content.notices)) if content.notices else state
        return replace(self.state, upload=upload)

    def _refused(self, file: str, cause: str) -> State:
        """The state with a notice of why a file was not opened."""
        what = f"“{file}”" if file else "The pasted text"
        return self.state.tell(
            f"{what} was not opened. {cause} Your work is unchanged.", tone="bad"
        )


def _still_struck(upload: Upload, content: Content) -> tuple[str | int, ...]:
    """What is struck out, as far as another reading of the file has it too."""
    links = Counter(upload.content.links[part] for part in upload.struck if isinstance(part, int))
    struck: list[str | int] = [node for node in content.nodes if node in upload.struck]
    for index, link in enumerate(content.links):
        if links[link] > 0:
            links[link] -= 1
            struck.append(index)
    return () if set(content.nodes) <= set(struck) else tuple(struck)


def _read(file: str, data: bytes | str, read_as: ReadAs) -> Upload:
    """A file as an upload to preview. A reader's error becomes its `problem`."""
    draft = Draft("file", read_as)
    try:
        return Upload(file, read_into(draft, data, file), None, data=data)
    except NeccError as error:
        nothing = Content(draft.format, (), (), guesses=tuple(draft.guesses.values()))
        return Upload(file, nothing, None, data=data, problem=str(error))
