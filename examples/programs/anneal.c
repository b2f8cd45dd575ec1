/* Simulated annealing for the QAP, as a program that lekbench runs: anneal FILE SEED SECONDS HEAT
   Build it with: cc -O2 -o anneal anneal.c -lm */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static int n, *place;
static long *flows, *distances;

#define FLOW(i, j) flows[(i) * n + (j)]
#define DISTANCE(i, j) distances[place[i] * n + place[j]]

/* What the cost would gain if two facilities swapped places. */
static long change(int r, int s) {
    long sum = (FLOW(r, r) - FLOW(s, s)) * (DISTANCE(s, s) - DISTANCE(r, r)) +
               (FLOW(r, s) - FLOW(s, r)) * (DISTANCE(s, r) - DISTANCE(r, s));
    for (int k = 0; k < n; k++)
        if (k != r && k != s)
            sum += (FLOW(k, r) - FLOW(k, s)) * (DISTANCE(k, s) - DISTANCE(k, r)) +
                   (FLOW(r, k) - FLOW(s, k)) * (DISTANCE(s, k) - DISTANCE(r, k));
    return sum;
}

static void answer(void) {
    printf("solution");
    for (int i = 0; i < n; i++) printf(" %d", place[i] + 1);
    printf("\n");
}

int main(int count, char **words) {
    FILE *file = count == 5 ? fopen(words[1], "r") : NULL;
    if (!file || fscanf(file, "%d", &n) != 1) return 2;
    flows = malloc(2 * sizeof *flows * n * n), distances = flows + n * n;
    place = malloc(sizeof *place * n);
    for (int k = 0; k < 2 * n * n; k++)
        if (fscanf(file, "%ld", &flows[k]) != 1) return 2;
    srand48(atol(words[2]));
    for (int i = 0; i < n; i++) place[i] = i;
    answer();

    double seconds = atof(words[3]), typical = 0, spent;
    for (int k = 0; k < 100; k++) typical += labs(change(lrand48() % n, lrand48() % n)) / 100.0;
    long cost = 0, best = 0; /* Counted from the first solution's. lekbench does the scoring. */
    while ((spent = clock() / (seconds * CLOCKS_PER_SEC)) < 1) {
        double temperature = atof(words[4]) * typical * pow(0.02, spent);
        for (int k = 0; k < 1000; k++) {
            int r = lrand48() % n, s = lrand48() % n, other = place[r];
            long more = change(r, s);
            if (more > -temperature * log(drand48())) continue;
            place[r] = place[s], place[s] = other, cost += more;
            if (cost < best) best = cost, answer();
        }
    }
    return 0;
}
