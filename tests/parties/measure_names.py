"""Measure how names are split, each written in both orders. It needs Faker, which the addon does not.

pip install faker && python tests/parties/measure_names.py
"""

import sys
from pathlib import Path
from random import Random

SIZE = 20_000


def labelled():
    """Yield the given names and the surnames of each invented person of `names.txt`."""
    for line in Path(__file__).with_name("names.txt").read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            yield from (tuple(name.strip().split(" / ")) for name in line.split(";"))


def drawn(provider):
    """Yield people with one or two given names and one or two surnames, each word as often as it is borne."""
    random = Random(1)

    def draw(words):
        return " ".join(random.choices(list(words), list(words.values()), k=random.randint(1, 2)))

    for _ in range(SIZE):
        yield draw(random.choice([provider.first_names_female, provider.first_names_male])), draw(provider.last_names)


def score(split_name, people, surnames_first):
    """Return the shares that are right, asked about, and wrong with no question."""
    outcomes = []
    for given, surnames in people:
        for name in (f"{given} {surnames}", f"{surnames} {given}"):
            parts, is_asked = split_name(name, surnames_first)
            is_right = bool(parts) and (" ".join(parts[:2]).strip(), " ".join(parts[2:]).strip()) == (given, surnames)
            outcomes.append((is_right, is_asked, not is_right and not is_asked))
    return [sum(column) / len(outcomes) for column in zip(*outcomes, strict=True)]


if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).parents[2]))
    from faker.providers.person import es_CL, es_CO
    from muisca import names

    lists = {"Colombia": drawn(es_CO.Provider), "Chile": drawn(es_CL.Provider), "model-labelled": labelled()}
    for title, people in ((title, list(people)) for title, people in lists.items()):
        for setting in (False, True):
            right, asked, unseen = score(names.split_name, people, setting)
            figures = f"right {right:.1%}, asked {asked:.1%}, wrong and not asked {unseen:.2%}"
            sys.stdout.write(f"{title}, {len(people)} people, surnames first {setting}: {figures}\n")
