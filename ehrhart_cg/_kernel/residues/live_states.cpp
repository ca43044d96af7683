// The states that lie on a path from the start to the last level.
//
// A state is (S, I, J) with a gap: the number of indices outside S that lie below the cluster. Its
// poles are those indices. They fall into runs that no member of S divides, and a run lies on one
// side of every gap. So the sum over the poles, over i and over j is taken in three stages, of
// which the first two depend on a run and not on the gap.
//
// A pass forwards marks what is asked for. A pass backwards keeps what has a term, and names it.
#include "arithmetic/lanes.hpp"
#include "residues/circuit.hpp"
#include "residues/layers.hpp"

namespace ehrhart {
namespace {

constexpr size_t most_names = 1 << 29;  // with one more sheet, the places still fit in a Term
constexpr size_t rows_between_checks = 64;

// The indices outside a set, as bits.
struct Unused {
    Unused(Subset set, int n) {
        each_bit(~set & ((1 << n) - 1), [&](int index) { members[size++] = 1 << index; });
    }

    std::array<Subset, longest_sequence> members;
    int size = 0;
};

// The poles from `first` up to `end`, counted among the indices outside S.
struct Run {
    int first, end;
};

// The live terms of one sum. A state's sum has at most one for each run and each j.
struct Terms {
    std::array<Term, longest_sequence * longest_sequence> terms;
    uint32_t size = 0;
};

struct SignedRow {
    Row row;
    bool is_negative;
};

// What is known of one S.
struct Draft {
    Layer states;      // (I, gap, J)
    Layer over_i;      // (I, run, J + j), summed over i and the poles of the run
    Layer over_poles;  // (I + i, run, J + j), summed over the poles of the run
    std::vector<Run> runs;
};

class Search {
public:
    Search(const Question& question, Job& job)
        : question_(question),
          job_(job),
          signs_(question.digits),
          n_(question.lengths.size() - 1),
          ranking_(n_),
          drafts_(1 << n_) {
        circuit_.lengths = question.lengths;
        circuit_.levels.resize(n_ + 1);
    }

    Circuit run() {
        try {
            const int start = question_.start;
            const int choices_of_i = choices(Unused(0, n_));
            Word every_j{(1ull << n_) - 1};
            for (int i = 0; i < choices_of_i; ++i) ask(1 << start, 1 << i, start, {&every_j, 1});
            for (int k = 1; k < n_; ++k) {
                list_supersets(k);
                for (Subset S : ranking_.of_size[k]) pass_forwards(S);
            }
            name_last_level();
            for (int k = n_ - 1; k > 0; --k)
                for (Subset S : ranking_.of_size[k]) pass_backwards(S);
            for (int i = 0; i < choices_of_i; ++i) {
                for (const Word& word : drafts_[1 << start].states.row(1 << i, start)) {
                    each_bit(word.bits, [&](int j) {
                        const Term term = names_[word.name(j)];
                        circuit_.answer.push_back(
                            term.negated_if((pole_parity(start) + i + j) % 2));
                    });
                }
            }
        } catch (TooLarge) {
            circuit_.is_complete = false;
        }
        return std::move(circuit_);
    }

private:
    struct TooLarge {};

    // Without a, the set I just takes the least index each time.
    int choices(const Unused& unused) const { return question_.has_a ? unused.size : 1; }

    // The order of the variables gives a sign to each permutation, and one to the denominator.
    int pole_parity(int pole) const { return question_.has_a ? pole % 2 : 0; }

    // Along a path, the numbers |a_I + b_J - c_S| are flows from lower indices to higher ones. So
    // no path goes through subsets whose best matching leaves an initial segment negative.
    bool may_be_live(Subsets sets) {
        const std::optional<Subsets> segment = signs_.negative_segment(sets);
        if (segment && question_.wants_walls) circuit_.walls.push_back(*segment);
        return !segment;
    }

    void ask(Subset S, Subset I, int gap, Row asked) {
        Layer& states = drafts_[S].states;
        const int k = std::popcount(S);
        if (states.bytes() == 0) states = Layer(ranking_, k, k, n_ - k + 1);
        const size_t before = states.bytes();
        unite(states.row(I, gap, [&] { return may_be_live({S, I, S}); }), asked);
        layer_bytes_ += states.bytes() - before;
    }

    // For each J of size k, the row of the sets J + j.
    void list_supersets(int k) {
        const size_t words = ranking_.words(k + 1);
        supersets_.assign(ranking_.of_size[k].size() * words, 0);
        for (Subset J : ranking_.of_size[k]) {
            const Unused unused(J, n_);
            for (int j = 0; j < unused.size; ++j) {
                const size_t rank = ranking_.ranks[J | unused.members[j]];
                supersets_[ranking_.ranks[J] * words + rank / word_bits] |= 1ull
                                                                            << rank % word_bits;
            }
        }
    }

    void pass_forwards(Subset S) {
        Draft& draft = drafts_[S];
        if (draft.states.members().empty()) return;
        const int k = std::popcount(S);
        const Unused poles(S, n_);
        for (int pole = 0; pole < poles.size; ++pole) {
            if (pole == 0 || poles.members[pole] != 2 * poles.members[pole - 1])
                draft.runs.push_back({pole, pole});
            ++draft.runs.back().end;
        }
        const int runs = draft.runs.size();
        draft.over_i = Layer(ranking_, k, k + 1, runs);
        draft.over_poles = Layer(ranking_, k + 1, k + 1, runs);
        const auto always = [] { return true; };

        drop_hopeless_columns(S);
        for (Subset I : draft.states.members()) {
            count_row();
            draft.over_i.row(I, 0, always);
            for (size_t w = 0; w < ranking_.words(k); ++w) ask_for_runs(S, I, w);
            const Unused unused(I, n_);
            for (int run = 0; run < runs; ++run) {
                const Row asked = draft.over_i.row(I, run);
                if (is_empty(asked)) continue;
                for (int i = 0; i < choices(unused); ++i)
                    unite(draft.over_poles.row(I | unused.members[i], run, always), asked);
            }
        }
        for (Subset I : draft.over_poles.members()) {
            for (int run = 0; run < runs; ++run) {
                const Row asked = draft.over_poles.row(I, run);
                if (is_empty(asked)) continue;
                for (int pole = draft.runs[run].first; pole < draft.runs[run].end; ++pole)
                    ask(S | poles.members[pole], I, pole, asked);
            }
        }
        layer_bytes_ += draft.over_i.bytes() + draft.over_poles.bytes();
    }

    // Drops each J that is hopeless even with the best I, which is S.
    void drop_hopeless_columns(Subset S) {
        Layer& states = drafts_[S].states;
        const int k = std::popcount(S);
        for (size_t w = 0; w < ranking_.words(k); ++w) {
            uint64_t asked = 0, kept = 0;
            for (Subset I : states.members())
                for (int gap = 0; gap <= n_ - k; ++gap) asked |= states.row(I, gap)[w].bits;
            each_bit(asked, [&](int bit) {
                const Subset J = ranking_.of_size[k][w * word_bits + bit];
                if (may_be_live({S, S, J})) kept |= 1ull << bit;
            });
            for (Subset I : states.members())
                for (int gap = 0; gap <= n_ - k; ++gap) states.row(I, gap)[w].bits &= kept;
        }
    }

    // The states of one word ask for the runs on their side.
    void ask_for_runs(Subset S, Subset I, size_t w) {
        Draft& draft = drafts_[S];
        const int k = std::popcount(S);
        uint64_t asked = 0, inside = 0;
        for (int gap = 0; gap <= n_ - k; ++gap) asked |= draft.states.row(I, gap)[w].bits;
        each_bit(asked, [&](int bit) {
            const Subsets sets{S, I, ranking_.of_size[k][w * word_bits + bit]};
            inside |= uint64_t(signs_.is_positive(sets)) << bit;
            if (question_.wants_walls) circuit_.walls.push_back(sets);
        });
        for (size_t run = 0; asked && run < draft.runs.size(); ++run) {
            uint64_t asking = 0;
            for (int gap = 0; gap <= n_ - k; ++gap) {
                const uint64_t side = gap <= draft.runs[run].first ? inside : ~inside;
                asking |= draft.states.row(I, gap)[w].bits & side;
            }
            const Row target = draft.over_i.row(I, run);
            const uint64_t* supersets = &supersets_[w * word_bits * target.size()];
            for (size_t v = 0; v < target.size(); ++v) {
                uint64_t bits = 0;
                each_bit(asking, [&](int bit) { bits |= supersets[bit * target.size() + v]; });
                target[v].bits |= bits;
            }
        }
    }

    // The only state of the last level has the first name, and its vector is (1).
    void name_last_level() {
        circuit_.levels[n_].states = 1;
        names_ = {Term::of(0, false), Term{}};
    }

    void pass_backwards(Subset S) {
        Draft& draft = drafts_[S];
        if (draft.states.members().empty()) return;
        level_ = &circuit_.levels[std::popcount(S)];
        sheet_ = {S, {}, {}};
        partial_sums_ = 0;
        const Unused poles(S, n_);
        std::vector<SignedRow> sources;
        for (Subset I : draft.over_poles.members()) {
            count_row();
            for (size_t run = 0; run < draft.runs.size(); ++run) {
                sources.clear();
                for (int pole = draft.runs[run].first; pole < draft.runs[run].end; ++pole) {
                    const Row row = drafts_[S | poles.members[pole]].states.row(I, pole);
                    if (!is_empty(row)) sources.push_back({row, pole_parity(pole) == 1});
                }
                add_rows(draft.over_poles.row(I, run), sources);
            }
        }
        // The sums over i serve only their own I, so the next I can use their places.
        const uint32_t lasting = partial_sums_;
        for (Subset I : draft.states.members()) {
            count_row();
            partial_sums_ = lasting;
            const Unused unused(I, n_);
            for (size_t run = 0; run < draft.runs.size(); ++run) {
                sources.clear();
                for (int i = 0; i < choices(unused); ++i) {
                    const Row row = draft.over_poles.row(I | unused.members[i], run);
                    if (!is_empty(row)) sources.push_back({row, i % 2 == 1});
                }
                add_rows(draft.over_i.row(I, run), sources);
            }
            level_->partial_sums = std::max<size_t>(level_->partial_sums, partial_sums_);
            for (size_t w = 0; w < ranking_.words(std::popcount(S)); ++w) name_states(S, I, w);
        }
        level_->terms += sheet_.terms.size();
        if (!sheet_.sums.empty()) level_->sheets.push_back(std::move(sheet_));
    }

    // Appends a term if the word has the bit. A branch here would be hard to predict.
    void gather(Terms& sum, const Word& word, int bit, bool is_negative) const {
        sum.terms[sum.size] = names_[word.name(bit)].negated_if(is_negative);
        sum.size += word.has(bit);
    }

    // The spare last name lets `gather` read past the end of a word.
    void add_name(Term term) {
        names_.back() = term;
        names_.emplace_back();
    }

    void add_sum(const Terms& sum, uint32_t place, Subset I, Subset J) {
        sheet_.sums.push_back({sum.size, place, uint16_t(I), uint16_t(J)});
        sheet_.terms.insert(sheet_.terms.end(), sum.terms.begin(), sum.terms.begin() + sum.size);
    }

    // Makes each member of the target the sum of the same members of the sources.
    void add_rows(Row target, const std::vector<SignedRow>& sources) {
        for (size_t w = 0; w < target.size(); ++w) {
            uint64_t live = 0;
            for (const SignedRow& source : sources) live |= source.row[w].bits;
            target[w] = {target[w].bits & live, uint32_t(names_.size() - 1)};
            each_bit(target[w].bits, [&](int bit) {
                Terms sum;
                for (const auto& [row, is_negative] : sources)
                    gather(sum, row[w], bit, is_negative);
                if (sum.size == 1) return add_name(sum.terms[0]);
                add_sum(sum, partial_sums_, 0, 0);
                add_name(Term::of(partial_sums_++, true));
            });
        }
    }

    void name_states(Subset S, Subset I, size_t w) {
        Draft& draft = drafts_[S];
        const int k = std::popcount(S);
        for (int gap = 0; gap <= n_ - k; ++gap) {
            Word& word = draft.states.row(I, gap)[w];
            word.first_name = names_.size() - 1;
            each_bit(word.bits, [&](int bit) {
                const Subset J = ranking_.of_size[k][w * word_bits + bit];
                Terms sum;
                gather_state(sum, {S, I, J}, gap);
                if (sum.size == 0) {
                    word.bits ^= 1ull << bit;
                    return;
                }
                add_sum(sum, level_->states, I, J);
                add_name(Term::of(level_->states++, false));
            });
        }
    }

    // The poles outside count with the opposite sign.
    void gather_state(Terms& sum, Subsets sets, int gap) {
        Draft& draft = drafts_[sets.S];
        const bool inside = signs_.is_positive(sets);
        const Unused unused(sets.J, n_);
        for (size_t run = 0; run < draft.runs.size(); ++run) {
            if ((gap <= draft.runs[run].first) != inside) continue;
            const Row row = draft.over_i.row(sets.I, run);
            for (int j = 0; j < unused.size; ++j) {
                const size_t rank = ranking_.ranks[sets.J | unused.members[j]];
                gather(sum, row[rank / word_bits], rank % word_bits, (j % 2 == 1) == inside);
            }
        }
    }

    void count_row() {
        if (++rows_ % rows_between_checks != 0) return;
        job_.check();
        size_t terms = 0;
        for (const Level& level : circuit_.levels) terms += level.terms;
        const size_t vectors =
            (circuit_.entries_kept(0) + circuit_.entries_kept(1)) * sizeof(Residues);
        const size_t search =
            layer_bytes_ + names_.size() * sizeof(Term) + circuit_.walls.size() * sizeof(Subsets);
        if (std::max(vectors, search) + terms * sizeof(Term) > question_.most_bytes)
            throw TooLarge{};
        if (names_.size() > most_names) throw TooLarge{};
    }

    const Question& question_;
    Job& job_;
    const Signs signs_;
    const int n_;
    const Ranking ranking_;
    std::vector<Draft> drafts_;
    std::vector<uint64_t> supersets_;
    std::vector<Term> names_;  // the vector that each live member of a layer stands for
    Circuit circuit_;
    Level* level_ = nullptr;
    Sheet sheet_;
    uint32_t partial_sums_ = 0;
    size_t rows_ = 0, layer_bytes_ = 0;
};

}  // namespace

Circuit find_live_states(const Question& question, Job& job) { return Search(question, job).run(); }

}  // namespace ehrhart
