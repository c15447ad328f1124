"""Each judge against the brute-force reference, over all answers or very many."""

import random
from collections import Counter
from contextlib import suppress
from itertools import combinations, product

import pytest

from necc.algebra.fields import finite_field
from necc.network import families
from necc.network.cuts import disjoint_paths
from necc.teaching.exercises import cut, error, kernel, paths, rank, word
from necc.teaching.exercises.numbered import ExerciseId, numbered_exercise
from necc.teaching.exercises.registry import exercise_class
from necc.teaching.exercises.setting import Setting, Unsuitable
from necc.views import gallery
from tests import reference
from tests.codes.samples import at, ones, random_code, reference_of
from tests.network.samples import assert_disjoint_paths, graph_of, multigraph, network_of


def numbered(project, *which):
    return numbered_exercise(Setting.of(project), ExerciseId(*which)).exercise


def pose(module, setting, generator):
    return exercise_class(module.__name__.rpartition(".")[2]).pose(setting, generator)


def exercises(judge, generated=3, seeds=40):
    """On the butterfly, on generated networks, and on multigraphs over several fields."""
    kind, butterfly = judge.__name__.rpartition(".")[2], gallery.example("butterfly")
    found = [numbered(butterfly, kind, 5, n) for n in (1, 2)]
    found += [numbered(butterfly, kind, 6, n, True) for n in range(generated)]
    for seed in range(seeds):
        field = finite_field((2, 3, 4, 5, 9)[seed % 5])
        setting = Setting(multigraph(seed, 10), 1 + (seed % 3 == 0), field, turn=seed)
        with suppress(Unsuitable):
            found.append(pose(judge, setting, random.Random(seed)))
    assert len(found) >= generated + 5
    for exercise in found:
        exercise.check()
        assert exercise.judge(exercise.read_answer(exercise.solution)) is None
    return found


def view(exercise):
    graph = graph_of(exercise.network)
    return graph, graph.into([exercise.receiver])


def test_exactly_the_minimum_cuts_pass():
    met = Counter()
    for exercise in exercises(cut):
        graph, observed = view(exercise)
        best = graph.minimum_cuts(graph.first, observed)
        for size in range(min(len(best[0]) + 2, 5)):
            for answer in combinations(graph.channels, size):
                mistake = exercise.judge(answer)
                met[type(mistake)] += 1
                assert (mistake is None) == (answer in best)
                match mistake:
                    case cut.Missed(path):
                        assert_disjoint_paths(graph, [path], graph.first, observed)
                        assert set(path).isdisjoint(answer)
                    case cut.Spare(channel):
                        rest = [e for e in answer if e != channel]
                        assert len(rest) < size and graph.separates(rest, graph.first, observed)
                    case cut.Smaller(smaller, proof):
                        assert graph.separates(answer, graph.first, observed)
                        assert graph.separates(smaller, graph.first, observed)
                        assert len(proof) == len(smaller) < size
                        assert_disjoint_paths(graph, proof, graph.first, observed)
    assert len(met) == 4


def test_a_generated_cut_lies_at_neither_end():
    for number in range(6):
        exercise = numbered(gallery.blank(), "cut", 1, number, True)
        graph, observed = view(exercise)
        assert 2 <= graph.capacity(observed) < min(len(observed), len(graph.first))


def test_only_the_rank_passes():
    for exercise in exercises(rank, generated=6):
        graph, observed = view(exercise)
        for claim in range(len(exercise.pattern) + 1):
            mistake = exercise.judge(claim)
            assert (mistake is None) == (claim == graph.rank(exercise.pattern, observed))
            match mistake:
                case rank.TooLow(proof):
                    assert len(proof) > claim
                    assert_disjoint_paths(graph, proof, exercise.pattern, observed)
                case rank.TooHigh(smaller):
                    assert len(smaller) < claim
                    assert graph.separates(smaller, exercise.pattern, observed)


def all_paths(graph, starts, observed):
    found = [(e,) for e in starts]
    for path in found:
        found += [(*path, e) for e in graph.after[path[-1]]]
    return [path for path in found if path[-1] in observed]


def test_exactly_the_disjoint_paths_pass():
    met, generator = Counter(), random.Random(0)
    for exercise in exercises(paths):
        graph, observed = view(exercise)
        pattern, rate = exercise.pattern, exercise.rate
        assert graph.rank(pattern, observed) == len(pattern) == graph.capacity(observed) - rate
        starts = [graph.first] * rate + [(e,) for e in pattern]
        options = [all_paths(graph, start, observed) for start in starts]
        passed = 0
        wholes = list(product(*options))
        best = disjoint_paths(exercise.network, exercise.receiver, rate, pattern).all
        for whole in [best, *generator.sample(wholes, min(len(wholes), 400))]:
            # Also with one channel more or fewer, and clicked in any order.
            place, toggled = generator.randrange(len(whole)), generator.choice(graph.channels)
            changed = [
                set(path) ^ {toggled} if i == place else path for i, path in enumerate(whole)
            ]
            for clicked in (whole, changed):
                answer = [generator.sample(sorted(path), len(path)) for path in clicked]
                full = [*map(set, answer[:rate])]
                full += [{*path, e} for path, e in zip(answer[rate:], pattern, strict=True)]
                sound = [path in map(set, ways) for path, ways in zip(full, options, strict=True)]
                disjoint = len(set().union(*full)) == sum(map(len, full))
                mistake = exercise.judge(answer)
                met[type(mistake)] += 1
                passed += mistake is None
                assert (mistake is None) == (all(sound) and disjoint)
                match mistake:
                    case paths.Shared(channel, (first, second)):
                        assert first != second and channel in full[first] & full[second]
                    case paths.Broken(place, node, None):
                        assert not sound[place] and node != exercise.receiver
                        assert all(graph.tail[e] != node for e in full[place])
                    case paths.Broken(place, node, stray):
                        assert not sound[place] and stray in full[place]
                        assert graph.tail[stray] != node or node == exercise.receiver
        assert passed
    assert len(met) == 3


def cut_matrix(code, plan, pair, done):
    """A pair's CUT once the channels `done` are coded, on the coordinates In(s) ∪ ρ."""
    found = plan.paths(pair)
    coordinates = [*range(len(found.message)), *(path[0] for path in found.error)]
    latest = [[e for e in path if e in done][-1:] for path in found.all]
    return [
        [
            code.response(d)[last[0]] if last else int(d == start)
            for start, last in zip(coordinates, latest, strict=True)
        ]
        for d in coordinates
    ]


def test_exactly_the_kernels_that_keep_every_cut_of_full_rank_pass(monkeypatch):
    runs, condition_of = {}, kernel._condition

    def recording(view):
        condition = condition_of(view)
        runs[id(condition)] = view.run.plan, view.run.code, view.followed, condition
        return condition

    monkeypatch.setattr(kernel, "_condition", recording)
    combination = numbered(gallery.example("combination-4-2"), "kernel", 1, 1)
    for exercise in [*exercises(kernel, seeds=15), combination]:
        channel, network = exercise.channel, exercise.network
        plan, built, *_ = runs[id(exercise.conditions[0])]
        code = reference_of(built)
        order = [network.channels[e].id for e in network.channel_order]
        done = order[: order.index(channel) + 1]
        pairs = [n for n in range(len(plan)) if any(channel in path for path in plan.paths(n).all)]
        places = [(d, channel) for d in code.graph.inputs(channel, code.rate)]
        met = set()
        for variant in [*code.variants(places)][:130]:
            cuts = {pair: cut_matrix(variant, plan, pair, done) for pair in pairs}
            broken = [n for n, rows in cuts.items() if reference.rank(code.gf, rows) < len(rows)]
            answer = [variant.k[place] for place in places]
            mistake = exercise.judge(answer)
            met.add(mistake is None)
            assert (mistake is None) == (not broken)
            for condition in exercise.conditions:
                vanishes = reference.dot(code.gf, exercise.form(condition), answer) == 0
                assert vanishes == (runs[id(condition)][2] in broken)
            if mistake:
                rows = cuts[runs[id(mistake.condition)][2]]
                assert exercise.matrix(mistake.condition, answer).tolist() == rows and any(
                    mistake.relation
                )
                assert not any(reference.dot(code.gf, line, mistake.relation) for line in rows)
        assert met == {True, False}


def codewords(code, observed):
    messages = product(range(code.gf.order), repeat=code.rate)
    return {message: at(code.send(message), observed) for message in messages}


def own_codes(judge):
    """Exercises on codes that a user brought, mostly bad ones."""
    for seed in range(40):
        code = random_code(seed, order=(2, 3, 4)[seed % 3])
        with suppress(Unsuitable):
            setting = Setting(code.network, code.rate, code.field, code)
            yield pose(judge, setting, random.Random(seed)), code


def test_exactly_the_lightest_undetectable_errors_pass():
    met, generator = Counter(), random.Random(0)
    drawn = [(exercise, exercise.code) for exercise in exercises(error, seeds=15)]
    for exercise, whole in [*drawn, *own_codes(error)]:
        code, observed = reference_of(whole), view(exercise)[1]
        words, distance, zero = codewords(code, observed), code.distance(observed), [0] * code.rate
        answers = [
            dict(zip(pattern, values, strict=True))
            for size in (1, 2, 3)
            for pattern in combinations(exercise.code.network.channel_index, size)
            for values in product(range(1, min(code.gf.order, 5)), repeat=size)
        ]
        for answer in [
            exercise.lightest.errors,
            *generator.sample(answers, min(len(answers), 200)),
        ]:
            seen = at(code.send(zero, answer), observed)
            hidden = any(seen) and seen in words.values()
            mistake = exercise.judge(answer)
            met[type(mistake)] += 1
            assert (mistake is None) == (hidden and len(answer) == distance)
            match mistake:
                case error.NoEffect():
                    assert not any(seen)
                case error.Detected(shown, check, value):
                    assert list(shown) == seen and reference.dot(code.gf, check, seen) == value != 0
                    assert not any(reference.dot(code.gf, check, y) for y in words.values())
                case error.Lighter(found):
                    assert hidden and len(found.errors) == distance < len(answer)
                    assert at(code.send(zero, found.errors), observed) == words[found.message]
                    assert any(found.observed) and list(found.observed) == words[found.message]
    assert len(met) == 4


def fewest_errors(code, observed, difference):
    """The size of a smallest pattern whose error space holds a vector."""
    for pattern in reference.subsets(code.graph.channels):
        rows = code.rows(pattern, observed)
        if reference.rank(code.gf, [*rows, difference]) == reference.rank(code.gf, rows):
            return len(pattern)
    raise AssertionError("errors on the observed channels explain anything")


def test_only_the_nearest_message_passes():
    combination = numbered(gallery.example("combination-6-4"), "word", 1, 1)
    repetition = ones(network_of("s a, s t, s t, a t, a b"), 1, 4)
    own = pose(word, Setting(repetition.network, 1, repetition.field, repetition), random.Random(1))
    for exercise in [*exercises(word), combination, own]:
        code, observed = reference_of(exercise.code), view(exercise)[1]
        gf, needs = code.gf, {}
        for message, clean in codewords(code, observed).items():
            rest = [gf.add(y, gf.minus(x)) for x, y in zip(clean, exercise.word, strict=True)]
            needs[message] = fewest_errors(code, observed, rest)
            mistake = exercise.judge(message)
            assert (mistake is None) == (needs[message] == 1)
            if mistake:
                assert list(mistake.clean) == clean and len(mistake.errors) == needs[message]
                assert at(code.send(message, mistake.errors), observed) == list(exercise.word)
        assert min(needs.values()) == 1 and list(needs.values()).count(1) == 1


@pytest.mark.parametrize(
    ("judge", "setting", "reason"),
    [
        (cut, Setting(families.triangle(), 1), "plain to see"),
        (cut, Setting(network_of(", ".join(["s t"] * 40)), 1), "at most 30 channels"),
        (paths, Setting(families.butterfly(), 2), "capacity of 3"),
        (kernel, Setting(families.butterfly(), 3), "capacity of 3"),
        (kernel, Setting(families.layered(5, 4), 1), "too much"),
        (error, Setting(families.butterfly(), 1, finite_field(256)), "too large"),
        (word, Setting(families.butterfly(), 1), "capacity of 3"),
        (word, Setting(families.combination(4, 4), 2, finite_field(2)), "no code"),
    ],
)
def test_an_unsuitable_setting_gives_its_reason(judge, setting, reason):
    with pytest.raises(Unsuitable, match=reason):
        pose(judge, setting, random.Random(0))
