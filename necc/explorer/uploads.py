"""The actions that open a file or pasted text, by way of its preview."""

from base64 import b64decode
from dataclasses import replace
from itertools import takewhile

from necc.errors import NeccError
from necc.explorer.handlers import Handlers
from necc.explorer.launched import Opening
from necc.explorer.new_tab import opened
from necc.formats.content import Content, Draft, ReadAs
from necc.formats.project_file import project_to_text
from necc.formats.reading import read_content, read_into
from necc.views.pages import PAGES
from necc.views.preview import loaded_from, with_chosen_layout
from necc.views.selection import toggled
from necc.views.state import State, Upload
from necc.views.talks.opening import talk_in, with_opened_talk


class Uploads(Handlers):
    def on_upload(self, name: str, data: str) -> State:
        return self._begin(name, b64decode(data))

    def on_paste(self, text: str) -> State:
        return self._begin("", text)

    def on_reorient(self, source: str) -> State:
        """Preview the user's own network, turned to lead away from another node."""
        content = read_content(project_to_text(self.project))
        return replace(self.state, upload=Upload("This network", content, source))

    def on_upload_source(self, source: str | None) -> State:
        if (upload := self.state.upload) is None:
            return self.state
        towards = tuple(sink for sink in upload.towards if sink != source)
        return replace(self.state, upload=replace(upload, source=source, towards=towards))

    def on_upload_towards(self, sink: str | None) -> State:
        if (upload := self.state.upload) is None or sink not in upload.content.nodes:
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
        new = replace(new, source=source, towards=towards, tidy=upload.tidy)
        return replace(self.state, upload=new)

    def on_upload_tidy(self, tidy: bool) -> State:
        upload = self.state.upload
        return replace(self.state, upload=upload and replace(upload, tidy=tidy))

    def on_upload_accept(self) -> State:
        if (upload := self.state.upload) is None or upload.problem:
            return self.state
        return self.state.load(with_chosen_layout(loaded_from(upload).project, upload)).select(
            tour=0
        )

    def on_upload_discard(self) -> State:
        return replace(self.state, upload=None)

    def _begin(self, file: str, data: bytes | str) -> State:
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
        what = f"“{file}”" if file else "The pasted text"
        return self.state.tell(
            f"{what} was not opened. {cause} Your work is unchanged.", tone="bad"
        )


def _read(file: str, data: bytes | str, read_as: ReadAs) -> Upload:
    draft = Draft("file", read_as)
    try:
        return Upload(file, read_into(draft, data, file), None, data=data)
    except NeccError as error:
        nothing = Content(draft.format, (), (), guesses=tuple(draft.guesses.values()))
        return Upload(file, nothing, None, data=data, problem=str(error))
