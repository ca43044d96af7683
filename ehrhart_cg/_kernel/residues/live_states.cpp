// The states that lie on a path from the start to the last level.
//
// The poles of a state are the indices outside S. They fall into runs that no member of S divides.
// A state is (S, I, J) with a gap: the number of runs that lie below the cluster. Its sum over the
// poles, over i and over j is taken in three stages, and the first two serve every gap.
//
// A pass forwards marks what is asked for. A pass backwards keeps what has a term, and names it.
#include "arithmetic/residues.hpp"
#include "residues/circuit.hpp"
#include "residues/layers.hpp"

namespace ehrhart::residues {
namespace {

constexpr size_t most_names = 1 << 29;  // until the next check, places still fit in a Term
constexpr size_t most_terms = longest_sequence * longest_sequence;  // one for each run and each j
constexpr size_t rows_between_checks = 64;

struct Pole {
    Subset member;
    int run;
    int gap;  // of the cluster that has merged with it
    bool is_negative;
};

// What is known of one S.
struct Draft {
    std::vector<Pole> poles;
    int runs = 0;
    Layer states;      // (I, gap, J); one more row has the J that take the poles inside
    Layer over_i;      // (I, run, J + j), summed over i and the poles of the run
    Layer over_poles;  // (I + i, run, J + j), summed over the poles of the run

    int inside_row() const { return runs + 1; }
};

struct SignedRow {
    const Word* words;
    bool is_negative;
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
            const Pole start = poles_of(0)[question_.start];
            Word every_j{ranking_.all()};
            each_bit(choices_of_i(0),
                     [&](int i) { ask(start.member, 1 << i, start.gap, {&every_j, 1}); });
            for (k_ = 1; k_ < n_; ++k_) {
                asked_in_level_ = 0;
                const Neighbours supersets(ranking_, k_, k_ + 1);
                for (Subset S : ranking_.of_size[k_]) pass_forwards(S, supersets);
            }
            // The only state of the last level has the first name.
            circuit_.levels[n_].states = 1;
            add_name(Term::of(0, false));
            for (k_ = n_ - 1; k_ > 0; --k_) {
                const Neighbours subsets(ranking_, k_ + 1, k_);
                for (Subset S : ranking_.of_size[k_]) pass_backwards(S, subsets);
            }
            list_answer(start);
        } catch (TooLarge) {
            circuit_.is_complete = false;
        }
        return std::move(circuit_);
    }

private:
    struct TooLarge {};

    // The order in which the variables merge gives a sign to each permutation, and one to the
    // denominator. Without a, these cancel.
    std::vector<Pole> poles_of(Subset S) const {
        std::vector<Pole> poles;
        int run = -1;
        each_bit(ranking_.all() - S, [&](int index) {
            const bool begins_a_run = index == 0 || S >> (index - 1) & 1;
            run += begins_a_run;
            const bool is_negative = question_.has_a && poles.size() % 2 == 1;
            poles.push_back({1u << index, run, begins_a_run ? run : run + 1, is_negative});
        });
        return poles;
    }

    // Without a, the set I just takes the least index each time.
    Subset choices_of_i(Subset I) const { return question_.has_a ? ranking_.all() - I : I + 1; }

    Subset J_at(size_t w, int bit) const { return ranking_.of_size[k_][w * word_bits + bit]; }

    // Along a path, the numbers |a_I + b_J - c_S| are flows from lower indices to higher ones. So
    // no path goes through subsets whose best matching leaves an initial segment negative.
    bool may_be_live(Subsets sets) {
        const std::optional<Subsets> segment = signs_.negative_segment(sets);
        if (segment && question_.wants_walls) circuit_.walls.push_back(*segment);
        return !segment;
    }

    // The best J for any I is S, and so is the best I for any J.
    void ask(Subset S, Subset I, int gap, Row asked) {
        Draft& draft = drafts_[S];
        const size_t bytes_before = draft.states.bytes();
        if (bytes_before == 0) {
            draft.poles = poles_of(S);
            draft.runs = draft.poles.empty() ? 0 : draft.poles.back().run + 1;
            draft.states = Layer(ranking_, std::popcount(S), std::popcount(S), draft.runs + 2);
        }
        unite(draft.states.enter(I, [&] { return may_be_live({S, I, S}); })[gap], asked);
        layer_bytes_ += draft.states.bytes() - bytes_before;
    }

    void drop_hopeless_J(Subset S, size_t w) {
        Draft& draft = drafts_[S];
        uint64_t asked = 0, kept = 0;
        for (Subset I : draft.states.members()) asked |= in_any_gap(draft, draft.states[I], w);
        each_bit(asked,
                 [&](int bit) { kept |= uint64_t(may_be_live({S, S, J_at(w, bit)})) << bit; });
        for (Subset I : draft.states.members())
            for (int gap = 0; gap <= draft.runs; ++gap) draft.states[I][gap][w].bits &= kept;
    }

    static uint64_t in_any_gap(const Draft& draft, Rows states, size_t w) {
        uint64_t bits = 0;
        for (int gap = 0; gap <= draft.runs; ++gap) bits |= states[gap][w].bits;
        return bits;
    }

    // The J of a word for which the run is on the chosen side of the gap.
    static uint64_t facing(uint64_t inside, int gap, int run) {
        return gap <= run ? inside : ~inside;
    }

    void pass_forwards(Subset S, const Neighbours& supersets) {
        Draft& draft = drafts_[S];
        if (draft.states.members().empty()) return;
        draft.over_i = Layer(ranking_, k_, k_ + 1, draft.runs);
        draft.over_poles = Layer(ranking_, k_ + 1, k_ + 1, draft.runs);
        const auto always = [] { return true; };
        for (size_t w = 0; w < ranking_.words(k_); ++w) drop_hopeless_J(S, w);
        for (Subset I : draft.states.members()) {
            count_row();
            const Rows over_i = draft.over_i.enter(I, always);
            for (size_t w = 0; w < ranking_.words(k_); ++w) ask_for_runs(S, I, w, supersets);
            each_bit(choices_of_i(I), [&](int i) {
                const Rows over_poles = draft.over_poles.enter(I | 1 << i, always);
                for (int run = 0; run < draft.runs; ++run) unite(over_poles[run], over_i[run]);
            });
        }
        for (Subset I : draft.over_poles.members()) {
            const Rows asked = draft.over_poles[I];
            for (const Pole& pole : draft.poles)
                if (!is_empty(asked[pole.run])) ask(S | pole.member, I, pole.gap, asked[pole.run]);
        }
        layer_bytes_ += draft.over_i.bytes() + draft.over_poles.bytes();
    }

    // The states of one word choose their side, and ask for the runs there.
    void ask_for_runs(Subset S, Subset I, size_t w, const Neighbours& supersets) {
        Draft& draft = drafts_[S];
        const Rows states = draft.states[I];
        const uint64_t asked = in_any_gap(draft, states, w);
        asked_in_level_ += std::popcount(asked);
        uint64_t inside = 0;
        each_bit(asked, [&](int bit) {
            const Subsets sets{S, I, J_at(w, bit)};
            inside |= uint64_t(signs_.is_positive(sets)) << bit;
            if (question_.wants_walls) circuit_.walls.push_back(sets);
        });
        states[draft.inside_row()][w].bits = inside;
        for (int run = 0; run < draft.runs; ++run) {
            uint64_t asking = 0;
            for (int gap = 0; gap <= draft.runs; ++gap)
                asking |= states[gap][w].bits & facing(inside, gap, run);
            supersets.spread(asking, w, draft.over_i[I][run]);
        }
    }

    void pass_backwards(Subset S, const Neighbours& subsets) {
        Draft& draft = drafts_[S];
        if (draft.states.members().empty()) return;
        Level& level = circuit_.levels[k_];
        sums_.clear();
        terms_used_ = 0;
        partial_sums_ = 0;
        for (Subset I : draft.over_poles.members()) {
            count_row();
            for (int run = 0; run < draft.runs; ++run) sum_over_poles(S, I, run);
        }
        // The sums over i serve only their own I, so the next I can use their places.
        const uint32_t lasting = partial_sums_;
        for (Subset I : draft.states.members()) {
            count_row();
            partial_sums_ = lasting;
            for (int run = 0; run < draft.runs; ++run) sum_over_i(draft, I, run);
            level.partial_sums = std::max<size_t>(level.partial_sums, partial_sums_);
            sum_over_j(draft, I, subsets);
        }
        level.terms += terms_used_;
        if (!sums_.empty())
            level.sheets.push_back({S, sums_, {terms_.begin(), terms_.begin() + terms_used_}});
    }

    void sum_over_poles(Subset S, Subset I, int run) {
        sources_.clear();
        for (const Pole& pole : drafts_[S].poles) {
            if (pole.run != run) continue;
            const Row row = drafts_[S | pole.member].states[I][pole.gap];
            if (!is_empty(row)) sources_.push_back({row.data(), pole.is_negative});
        }
        add_sources(drafts_[S].over_poles[I][run]);
    }

    void sum_over_i(Draft& draft, Subset I, int run) {
        sources_.clear();
        bool is_negative = false;
        each_bit(choices_of_i(I), [&](int i) {
            const Row row = draft.over_poles[I | 1 << i][run];
            if (!is_empty(row)) sources_.push_back({row.data(), is_negative});
            is_negative = !is_negative;
        });
        add_sources(draft.over_i[I][run]);
    }

    // Makes each member of the target the sum of the same members of the sources.
    void add_sources(Row target) {
        for (size_t w = 0; w < target.size(); ++w) {
            uint64_t live = 0;
            for (const SignedRow& source : sources_) live |= source.words[w].bits;
            target[w] = {target[w].bits & live, next_name()};
            each_bit(target[w].bits, [&](int bit) {
                Term* const first = room_for_terms();
                Term* end = first;
                for (const SignedRow& source : sources_)
                    end = gather(end, source.words[w], bit, source.is_negative);
                if (end - first == 1) return add_name(*first);
                add_sum(end - first, partial_sums_, 0, 0);
                add_name(Term::of(partial_sums_++, true));
            });
        }
    }

    void sum_over_j(Draft& draft, Subset I, const Neighbours& subsets) {
        const Rows states = draft.states[I], over_i = draft.over_i[I];
        served_.assign(draft.runs * states.width, Word{});
        const Rows served{served_.data(), states.width};  // the J that have a term in each run
        for (int run = 0; run < draft.runs; ++run)
            for (size_t v = 0; v < over_i.width; ++v)
                subsets.spread(over_i[run][v].bits, v, served[run]);
        for (int gap = 0; gap <= draft.runs; ++gap) {
            for (size_t w = 0; w < states.width; ++w) {
                const uint64_t inside = states[draft.inside_row()][w].bits;
                uint64_t live = 0;
                for (int run = 0; run < draft.runs; ++run)
                    live |= served[run][w].bits & facing(inside, gap, run);
                states[gap][w] = {states[gap][w].bits & live, next_name()};
                each_bit(states[gap][w].bits & live, [&](int bit) {
                    if (inside >> bit & 1)
                        add_state(I, J_at(w, bit), over_i, gap, draft.runs, false);
                    else add_state(I, J_at(w, bit), over_i, 0, gap, true);
                });
            }
        }
    }

    // The poles outside count with the opposite sign.
    void add_state(Subset I, Subset J, Rows over_i, int first_run, int end_run, bool is_outside) {
        Term* const first = room_for_terms();
        Term* end = first;
        for (int run = first_run; run < end_run; ++run) {
            bool is_negative = is_outside;
            each_bit(ranking_.all() - J, [&](int j) {
                const size_t rank = ranking_.ranks[J | 1 << j];
                end = gather(end, over_i[run][rank / word_bits], rank % word_bits, is_negative);
                is_negative = !is_negative;
            });
        }
        size_t& states = circuit_.levels[k_].states;
        add_sum(end - first, states, I, J);
        add_name(Term::of(states++, false));
    }

    void list_answer(Pole start) {
        each_bit(choices_of_i(0), [&](int i) {
            for (const Word& word : drafts_[start.member].states[1 << i][start.gap]) {
                each_bit(word.bits, [&](int j) {
                    const bool is_negative = (start.is_negative + i + j) % 2 == 1;
                    circuit_.answer.push_back(names_[word.name(j)].negated_if(is_negative));
                });
            }
        });
    }

    // Appends a term if the word has the bit. A branch here would be hard to predict.
    Term* gather(Term* end, const Word& word, int bit, bool is_negative) const {
        *end = names_[word.name(bit)].negated_if(is_negative);
        return end + word.has(bit);
    }

    // A spare last name lets `gather` read past the members of a word.
    uint32_t next_name() const { return names_.size() - 1; }

    void add_name(Term term) {
        names_.back() = term;
        names_.emplace_back();
    }

    Term* room_for_terms() {
        if (terms_.size() < terms_used_ + most_terms) terms_.resize(2 * terms_used_ + most_terms);
        return &terms_[terms_used_];
    }

    void add_sum(uint32_t terms, uint32_t place, Subset I, Subset J) {
        sums_.push_back({terms, place, uint16_t(I), uint16_t(J)});
        terms_used_ += terms;
    }

    void count_row() {
        if (++rows_ % rows_between_checks != 0) return;
        job_.check();
        size_t sheets = 0;
        for (const Level& level : circuit_.levels)
            sheets += level.terms * (sizeof(Term) + sizeof(Sum) / 2);  // most sums have two or more
        const size_t entries = circuit_.entries_kept(0) + circuit_.entries_kept(1);
        const size_t search = layer_bytes_ + names_.capacity() * sizeof(Term) +
                              circuit_.walls.capacity() * sizeof(Subsets);
        const size_t bytes = sheets + std::max(entries * sizeof(Residues), search);
        if (bytes > question_.most_bytes || names_.size() > most_names) throw TooLarge{};
        if (asked_in_level_ > question_.most_cells) throw TooLarge{};
    }

    const Question& question_;
    Job& job_;
    const Signs signs_;
    const int n_;
    const Ranking ranking_;
    std::vector<Draft> drafts_;
    std::vector<Term> names_{Term{}};  // the vector that each live member of a layer stands for
    Circuit circuit_;
    size_t rows_ = 0, layer_bytes_ = 0, asked_in_level_ = 0;

    // The level and the sheet in hand.
    int k_ = 0;
    std::vector<Sum> sums_;
    std::vector<Term> terms_;
    size_t terms_used_ = 0;
    uint32_t partial_sums_ = 0;
    std::vector<SignedRow> sources_;
    std::vector<Word> served_;
};

}  // namespace

Circuit find_live_states(const Question& question, Job& job) { return Search(question, job).run(); }

}  // namespace ehrhart::residues
