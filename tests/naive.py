"""Slow, obvious twins of the kernels. They import nothing from lekbench."""

from itertools import pairwise

_WORD = 2**64


class SplitMix:
    """The kernels' generator, so that a twin can make the same draws."""

    def __init__(self, state):
        self.state = state

    def word(self):
        self.state = word = (self.state + 0x9E3779B97F4A7C15) % _WORD
        word = (word ^ word >> 30) * 0xBF58476D1CE4E5B9 % _WORD
        word = (word ^ word >> 27) * 0x94D049BB133111EB % _WORD
        return word ^ word >> 31

    def below(self, bound):
        return (self.word() >> 32) * bound >> 32

    def uniform(self):
        return (self.word() >> 11) / 2**53

    def uniforms(self, count):
        word, numbers = self.word(), []
        for index in range(count):
            bits = (word + index) % 2**32
            bits = (bits ^ bits >> 16) * 0x7FEB352D % 2**32 ^ word >> 32
            bits = (bits ^ bits >> 15) * 0x846CA68B % 2**32
            numbers.append(((bits ^ bits >> 16) * 0x9E3779B1 % 2**32 >> 1) / 2**31)
        return numbers

    def two_places(self, size):
        first, second = self.below(size), self.below(size - 1)
        return first, ([place for place in range(size) if place != first] or [0])[second]

    def shuffled(self, values):
        values, halves = list(values), []
        for last in range(len(values) - 1, 0, -1):
            halves = halves or list(divmod(self.word(), 2**32))
            other = halves.pop(0) * (last + 1) >> 32
            values[last], values[other] = values[other], values[last]
        return values


def moved(genome, move, first, second):
    genome = list(genome)
    if move == "swap":
        genome[first], genome[second] = genome[second], genome[first]
    elif move == "insert":
        genome.insert(second, genome.pop(first))
    else:
        low, high = sorted((first, second))
        genome[low : high + 1] = reversed(genome[low : high + 1])
    return genome


def ox(first, second, draws, linear=False):
    size = len(first)
    start, last = sorted((draws.below(size), draws.below(size)))
    child = {place: first[place] for place in range(start, last + 1)}
    tour = [(step + (0 if linear else last + 1)) % size for step in range(size)]
    genes = [second[place] for place in tour if second[place] not in child.values()]
    child |= zip([place for place in tour if place not in child], genes, strict=True)
    return [child[place] for place in range(size)]


def mapping_ring(parents, draws):
    unused, ring = list(range(len(parents[0]))), []
    gene = draws.below(len(unused))
    while True:
        ring.append(gene)
        unused[unused.index(gene)] = unused[-1]
        unused.pop()
        if not unused:
            return ring
        mapped = [target[source.index(gene)] for source in parents for target in parents]
        new = [candidate for candidate in mapped if candidate not in ring]
        gene = new[0] if new else unused[draws.below(len(unused))]


def mppmx(parents, draws):
    size, count = len(parents[0]), len(parents)
    cuts = sorted(draws.below(size + 1) for _ in parents)
    segments = [[*range(cuts[-1], size), *range(cuts[0])]]
    segments += [list(range(start, end)) for start, end in pairwise(cuts)]
    child = [None] * size
    for parent, segment in zip(parents, segments, strict=True):
        for place in segment:
            child[place] = parent[place]
    if len(set(child)) == size:
        return child
    ring = mapping_ring(parents, draws)
    kept = 1 + draws.below(count - 1)
    placed = set()
    for segment in [kept, *draws.shuffled(0 if s == kept else s for s in range(1, count))]:
        for place in segments[segment]:
            while child[place] in placed:
                child[place] = ring[(ring.index(child[place]) + 1) % size]
            placed.add(child[place])
    return child


def tour_length(matrix, tour):
    return sum(matrix[a][b] for a, b in pairwise([*tour, tour[0]]) if a != b)


def climb(cost, genome, move, most_tries, draws):
    for tries in range(1, most_tries + 1):
        neighbour = moved(genome, move, *draws.two_places(len(genome)))
        if cost(neighbour) < cost(genome):
            return neighbour, tries
    return genome, most_tries


def spin(weights, draws):
    point = draws.uniform() * sum(weights)
    return next(slot for slot in range(len(weights)) if sum(weights[: slot + 1]) > point)


def swap_toward(genome, goal, chance, draws):
    genome, swaps = list(genome), []
    for place, draw in enumerate(draws.uniforms(len(genome))):
        if genome[place] != goal[place] and draw < chance:
            swaps.append([place, genome.index(goal[place])])
            genome = moved(genome, "swap", *swaps[-1])
    return genome, swaps


def queues_of_keys(keys, berths):
    order = sorted(range(len(keys)), key=keys.__getitem__)
    return [[v for v in order if min(int(keys[v]), berths) == b + 1] for b in range(berths)]


def queues_of_genome(genome, vessels):
    queues = [[]]
    for gene in genome:
        if gene < vessels:
            queues[-1].append(gene)
        else:
            queues.append([])
    return queues


def dbmo(cost, size, population, generations, draws):
    """The paper's shares and rates. Gives the best cost and the count of evaluations."""
    birds = [draws.shuffled(range(size)) for _ in range(population)]
    evaluations = population
    females = population // 10

    def pick(group, count):
        chosen = []
        while len(chosen) < count:
            index = draws.below(len(group))
            chosen += [index] * (index not in chosen)
        return [group[index] for index in chosen]

    for _ in range(generations):
        birds.sort(key=cost)
        broods = []
        for rank, bird in enumerate(birds):
            evaluations += 1
            if rank < population // 20:
                tries = 0
                if draws.uniform() < 0.1:
                    bird, tries = climb(cost, bird, "reverse", size, draws)
                broods.append(bird)
                evaluations += tries
                continue
            if rank < females:
                brood = mppmx([bird, *pick(birds[females:], 3)], draws)
            elif population * 6 // 10 <= rank < population * 9 // 10:
                brood = mppmx([bird, *pick(birds[:females], 3)], draws)
            else:
                (mate,) = pick(birds[:females], 1)
                brood = bird if mate == bird else ox(bird, mate, draws)
            if draws.uniform() < 0.1:
                brood = moved(brood, "insert", *draws.two_places(size))
            broods.append(brood)
        birds = [min(pair, key=cost) for pair in zip(birds, broods, strict=True)]
    return min(map(cost, birds)), evaluations


def ga(cost, size, population, elites, generations, draws, move):
    """The best cost of the last generation."""
    parents = [draws.shuffled(range(size)) for _ in range(population)]
    for _ in range(generations):
        weights = [1 / cost(parent) for parent in parents]
        children = sorted(parents, key=cost)[:elites]
        while len(children) < population:
            child = parents[spin(weights, draws)]
            if draws.uniform() < 0.9:
                child = ox(child, parents[spin(weights, draws)], draws)
            if draws.uniform() < 0.1:
                child = moved(child, move, *draws.two_places(size))
            children.append(child)
        parents = children
    return min(map(cost, parents))
