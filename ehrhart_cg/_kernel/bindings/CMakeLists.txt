# The kernel is one module for each instruction set, and __init__.py imports one of them. Separate
# modules keep the linker from giving the portable one an inline function with wider instructions.

if(EHRHART_CG_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  set(checking -O1 -g1 ${sanitizers})
endif()

nanobind_add_module(_processor ../processor.cpp)
install(TARGETS _processor LIBRARY DESTINATION ehrhart_cg/_kernel)
set_target_properties(nanobind-static PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(nanobind-static PRIVATE -O1)

# A part's sources are compiled as one file, so that headers are read and templates expanded once.
function(add_part name)
  cmake_parse_arguments(PARSE_ARGV 1 part "" "" "SOURCES;OPTIONS")
  list(TRANSFORM part_SOURCES PREPEND ${PROJECT_SOURCE_DIR}/)
  add_library(${name} OBJECT ${part_SOURCES})
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(${name} PRIVATE nanobind-static Threads::Threads)
  target_compile_options(${name} PRIVATE -Wall -Wextra -Wno-psabi ${part_OPTIONS} ${checking})
endfunction()

# These use no vector instructions, so every module takes the same objects.
add_part(scalar_loops OPTIONS -O2 -DSHARED_BY_ALL_BUILDS SOURCES
  arithmetic/classes.cpp arithmetic/job.cpp
  bindings/counter.cpp bindings/recurrences.cpp bindings/vectors.cpp
  counter/census.cpp counter/cone.cpp counter/integer.cpp counter/lifting.cpp counter/lll.cpp
  counter/simplices.cpp counter/tableau.cpp
  residues/live_states.cpp residues/signed_states.cpp
  tables/build.cpp tables/chambers.cpp tables/counter.cpp)
add_part(plain_bindings OPTIONS -O1 -DSHARED_BY_ALL_BUILDS SOURCES
  bindings/brion.cpp bindings/module.cpp bindings/powers.cpp
  bindings/residues.cpp bindings/signed_residues.cpp bindings/tables.cpp)

function(add_kernel name)
  add_part(${name}_loops OPTIONS ${ARGN} SOURCES
    arithmetic/ring.cpp arithmetic/vertex_term.cpp counter/brion.cpp powers/power_sums.cpp
    residues/circuit_values.cpp residues/cluster_step.cpp residues/grounded_sets.cpp
    residues/grounding.cpp residues/horner_map.cpp residues/merging.cpp residues/signed_values.cpp
    tables/evaluator.cpp tables/terms.cpp tables/walk.cpp)
  nanobind_add_module(${name} $<TARGET_OBJECTS:${name}_loops>
    $<TARGET_OBJECTS:scalar_loops> $<TARGET_OBJECTS:plain_bindings>)
  target_link_libraries(${name} PRIVATE Threads::Threads)
  target_link_options(${name} PRIVATE ${sanitizers})
  install(TARGETS ${name} LIBRARY DESTINATION ehrhart_cg/_kernel)
endfunction()

# The compiler is asked, since it may be building for another machine than this one.
include(CheckCXXSymbolExists)
check_cxx_symbol_exists(__x86_64__ cstddef is_x86_64)
if(is_x86_64)
  add_kernel(_avx2 -O3 -mavx2 -mbmi -mbmi2 -mpopcnt)
  add_kernel(_portable -O1)  # few processors need it, so it is quick to build rather than to run
else()
  add_kernel(_portable -O3)  # on arm64 it uses NEON, which every such processor has
endif()
