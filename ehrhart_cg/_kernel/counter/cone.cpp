#include "counter/cone.hpp"

#include "counter/lll.hpp"

namespace ehrhart::counter {
namespace {

// An integer form with small coefficients, of which one is positive. As the index is above 1,
// some form of the basis is not a combination of the rows of A.
Row short_form(const Forms& forms) {
    const Integer half = forms.index / 2;
    Row best, form;
    Integer least;
    for (size_t i = 0; i < forms.width; ++i) {
        form.assign(forms[i].begin(), forms[i].end());
        Integer size;
        for (Integer& entry : form) {
            if (half < abs(entry)) entry = (entry + half) % forms.index - half;
            size = size + abs(entry);
        }
        if (size.is(0) || (!best.empty() && least < size)) continue;
        std::swap(best, form);
        least = size;
    }
    if (std::ranges::none_of(best, [](auto& entry) { return entry.sign() > 0; }))
        for (Integer& entry : best) entry = 0 - entry;
    return best;
}

}  // namespace

std::vector<Cone> Cone::split(Job& job) {
    reduce_basis(forms, job);
    const Row form = short_form(forms);
    Integer offset;
    for (int j = 0; j < dimension(); ++j) offset = offset + form[j] * offsets[j];
    // With integer offsets, the index is a denominator of the apex and so of all later offsets.
    if (denominator.is(1) && !(offset % forms.index).is(0)) {
        denominator = forms.index;
        for (Integer& entry : offsets) entry = entry * denominator;
    } else {
        offset = offset / forms.index;
    }
    std::vector<Cone> parts;
    parts.reserve(dimension());
    for (int j = 0; j < dimension(); ++j) {
        if (form[j].is(0)) continue;
        Cone& part = parts.emplace_back(*this);
        part.forms.exchange(form, j, job);
        part.offsets[j] = offset;
        part.sign *= form[j].sign();
    }
    return parts;
}

}  // namespace ehrhart::counter
