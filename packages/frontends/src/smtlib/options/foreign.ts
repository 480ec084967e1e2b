// The options of Z3, cvc5, CVC4, Bitwuzla, Boolector, Yices and MathSAT, which serve `set-option` and the command line
// alike. The tables are tried in the order in which they stand here.
import type { SettingValues } from "./settings.js";

/**
 * Names in lower case with `-` for `_`, apart by white space. `name*` stands for all names that start so. `name=` takes
 * a value, which on a command line may be the next argument. As text, they cost nothing until they are needed.
 */
export type Names = string;

/** Other names of this solver's options. */
export const SYNONYMS: readonly (readonly [keyword: string, names: Names])[] = [
  [":global-declarations", "global-decls"],
  [":minimal-unsat-cores", "smt.core.minimize sat.core.minimize minimize-unsat-cores"],
  [":opt.priority", "priority"],
  [":produce-assertions", "interactive-mode"],
  [":produce-proofs", "proof dump-proofs"],
  [":produce-unsat-cores", "unsat-core unsat-cores"],
  [":random-seed", "seed= smt.random-seed sat.random-seed sat-random-seed="],
  [":timeout", "solver.timeout opt.timeout smt.timeout tlimit= tlimit-per= time-limit= time-limit-per="],
];

/** An option that sets others: to fixed values by its own value, or to a multiple of its own value. */
export type Conversion =
  { readonly cases: Readonly<Record<string, SettingValues>> } | { readonly keyword: string; readonly factor: number };

const BINARY = { ":bv-output-format": 2 };
const DECIMAL = { ":bv-output-format": 10 };
const HEXADECIMAL = { ":bv-output-format": 16 };
const BARE = { ":bare-abstract-values": true };

/** Options that mean something here, but not value for value. */
export const CONVERSIONS: readonly (readonly [names: Names, conversion: Conversion])[] = [
  ["smtlib2-compliant", { cases: { true: { ":print-success": true, ...BARE }, false: {} } }],
  ["model-witness-value", { cases: { true: BARE, false: {} } }],
  ["pp.bv-literals", { cases: { true: HEXADECIMAL, false: DECIMAL } }],
  ["bv-print-consts-as-indexed-symbols bvconst-in-decimal dec", { cases: { true: DECIMAL, false: HEXADECIMAL } }],
  ["bv-print-consts-in-binary bin", { cases: { true: BINARY, false: HEXADECIMAL } }],
  ["hex", { cases: { true: HEXADECIMAL, false: {} } }],
  ["output-number-format=", { cases: { bin: BINARY, dec: DECIMAL, hex: HEXADECIMAL } }],
  // Each solver counts its own steps. On a hard multiplication, these factors give a limit about the same time here.
  ["rlimit= opt.rlimit", { keyword: ":reproducible-resource-limit", factor: 40 }],
  ["rlimit-per=", { keyword: ":reproducible-resource-limit", factor: 300 }],
];

/** Options that must not be ignored. */
export interface Refusal {
  readonly names: Names;
  /** The values that ask for what this solver does anyway. */
  readonly harmless: readonly string[];
  /** What any other value does. */
  readonly effect: string;
  /** Whether a check would then ask another question. */
  readonly altersMeaning?: true;
}

/** The options that change the meaning of a query, or that ask for output which this solver cannot give. */
export const REFUSALS: readonly Refusal[] = [
  {
    names: "hi-div0 rewriter.hi-div0 bv-div-zero-const",
    harmless: ["true"],
    effect: "leaves division by zero undefined, and this solver follows SMT-LIB",
    altersMeaning: true,
  },
  {
    names: "arith-no-partial-fun rewriter.hi-fp-unspecified theory.bv.div-by-zero-mode",
    harmless: ["false"],
    effect: "changes the meaning of partial operations, and this solver follows SMT-LIB",
    altersMeaning: true,
  },
  {
    names: "theory.fp.minmax-zero-mode",
    harmless: ["4"],
    effect: "fixes the minimum of two zeros, which SMT-LIB leaves open",
    altersMeaning: true,
  },
  {
    names: "smt.array.extensional uf-ho-ext dt-cyclic cdt-bisimilar",
    harmless: ["true"],
    effect: "drops an axiom of a theory",
    altersMeaning: true,
  },
  {
    names: "smt.array.weak smt.arith.ignore-int solve-real-as-int solve-int-as-bv= strings-alpha-card=",
    harmless: ["false", "0"],
    effect: "solves an approximation of the query",
    altersMeaning: true,
  },
  { names: "uf-ss-abort-card=", harmless: ["-1"], effect: "bounds the size of declared sorts", altersMeaning: true },
  { names: "global-negate", harmless: ["false"], effect: "negates the query", altersMeaning: true },
  {
    names: "parse-only preprocess-only print-formula print-unsat-core dump-smt dump-btor dump-aag dump-aig",
    harmless: ["false"],
    effect: "prints or parses the query in place of deciding it",
  },
  {
    names: `sygus sygus-stream sygus-rr* produce-abducts produce-difficulty produce-learned-literals oracles
      compute-partitions=`,
    harmless: ["false", "0"],
    effect: "asks for a service that this solver does not have",
  },
  {
    names: `model.v1 model.v2 print-model print-cores-full print-unsat-cores-full abstract-values model-cores=
      opt.dump-models dump-difficulty dump-instantiations* exit-codes output= stats-every-query`,
    harmless: ["false", "0", "none"],
    effect: "asks for a form of output that this solver does not have",
  },
  {
    names: "output-format= output-lang= output-language= input",
    harmless: ["smt2", "smt", "smtlib", "smtlib2", "smt2.6", "smtlib2.6", "auto"],
    effect: "asks for a language other than SMT-LIB 2",
  },
  {
    names: `sat.drat.file solver.smtlib2-log solver.proof.log opt.solution-prefix opt.dump-benchmarks write-aiger=
      write-cnf= write-partitions-to= out= err=`,
    harmless: ["false", '""', ""],
    effect: "writes a file",
  },
];

/** Options that steer another solver's search or logging, or lay out its text in a way that no parser minds. */
export const TUNING: readonly Names[] = [
  // Z3: its modules, its global parameters, and older names without a module
  `smt.* sat.* sls.* nlsat.* tactic.* rewriter.* solver.* combined-solver.* parallel.* opt.* model.* model-evaluator.*
    pp.* pi.* nnf.* fp.* fixedpoint.* algebraic.* rcf.* ackermannization.* parser.*
    auto-config ctrl-c debug-ref-count dot-proof-file encoding memory-high-watermark* memory-max-alloc-count
    memory-max-size model model-compress model-validate stats trace trace-file-name type-check unicode verbose warning
    well-sorted-check mbqi macro-finder ematching relevancy pull-nested-quantifiers`,
  // cvc5 and CVC4
  `ackermann approx-branch-depth= arith-* arrays-* assign-function-values bitblast-aig bitblast= bitwise-eq
    bool-to-bv= bv-assert-input bv-eq-* bv-gauss-elim bv-intro-pow2 bv-propagate bv-rw-extend-eq bv-sat-solver=
    bv-solver= bv-to-bool bvand-integer-granularity= cbqi* cegis-sample= cegqi* check-abducts check-interpolants
    check-models check-proof-steps check-proofs check-synth-sol check-unsat-cores collect-pivot-stats
    cond-var-split-quant= condense-function-values conjecture-gen* cons-exp-triggers cut-all-bounded dag-thresh=
    debug-check-models decision-mode= decision= deep-restart* difficulty-mode= dio-* dt-* e-matching
    eager-arith-bv-conv early-exit early-ite-removal ee-mode= elim-taut-quant enum-inst* error-selection-rule=
    expr-depth= ext-rew-prep* ext-rewrite-quant fc-penalties ff-* filesystem-access finite-model-find
    flatten-ho-chains fmf-* force-logic= force-no-limit-cpu-while-dump foreign-theory-rewrite fp-exp fp-lazy-wb
    full-saturate-quant heuristic-pivots= ho-* iand-mode= ieval= increment-triggers inst-* int-wf-ind interactive
    interactive-prompt interpolants-mode= ite-* jh-* learned-rewrite lemmas-on-replay-failure lfsc-* literal-matching=
    macros-quant* maxcutsincontext= mbqi* minisat-* miniscope-quant* miplib-* model-u-print= model-var-elim-uneval
    multi-trigger-* new-prop nl-* on-repeat-ite-simp partial-triggers pb-rewrites pivot-threshold= pool-inst
    portfolio-jobs= pre-skolem-quant* prenex-quant* print-inst* proof-check= proof-format-mode= proof-granularity=
    proof-mode= purify-triggers quant-* quiet random-freq= random-frequency= re-elim= re-inter-mode=
    register-quant-body-terms relational-triggers relevance-filter relevant-triggers repeat-simp replay-*
    restart-int-* restrict-pivots revert-arith-models-on-unsat rr-turns= rweight= se-solve-int segv-spin
    semantic-checks sep-* seq-array= sets-* simp-* simplex-check-period= simplification* soi-qe solve-bv-as-int=
    sort-inference standard-effort-variable-order-pivots= static-learning stats-all stats-internal
    stdin-input-per-line strict-parsing strings-* sygus-* symmetry-breaker tc-mode= term-db-* theoryof-mode= trigger-*
    type-checking uf-* unate-lemmas= unconstrained-simp unsat-cores-mode= use-approx use-fcsimplex use-portfolio
    use-soi user-pat= var-elim-quant var-ineq-elim-quant wf-checking`,
  // Bitwuzla
  "abstraction* dbg-* log-level nthreads= pp-* preprocess prop-* rewrite-level= sat-solver=",
  // Boolector
  `ackermannize aigprop* auto-cleanup beta-reduce* eliminate-ites eliminate-slices engine= extract-lambdas fun-* fun:*
    lingeling-nofork loglevel merge-lambdas model-gen normalize* pretty-print prop:* quant:* sat-engine=
    skeleton-preproc sls-* sls:* ucopt var-subst`,
  // Yices
  "delegate= ef-* mcsat* smt2-model-format yices-*",
  // MathSAT
  "dpll.* preprocessor.* theory.* unsat-core-generation",
];
