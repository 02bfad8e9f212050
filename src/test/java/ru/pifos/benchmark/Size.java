package ru.pifos.benchmark;

/** One case: a large open fund with three lots on each account, among other funds. */
record Size(String name, int accounts, int positions, int funds, int days) {

    /** A scale above one divides the holders, for a trial run. */
    static Size large(int scale, int days) {
        return new Size("large", 1_000_000 / scale, 500, 50, days);
    }

    Size tenth() {
        return new Size("small", accounts / 10, positions / 10, funds / 10, days);
    }

    /** The applications of its busiest day. */
    int rush() {
        return accounts / 10;
    }
}
