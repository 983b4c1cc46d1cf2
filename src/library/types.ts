// Every type that a public signature uses, however deep. The release test finds any that is missing.
import type { BacktestSummary } from '../analyses/backtest/summary.ts';
import type { HedgeSummary } from '../analyses/hedge/summary.ts';
import type { HistorySummary } from '../analyses/history/summary.ts';
import type { EventCorrelations as CoreEventCorrelations } from '../events/estimate.ts';
import type { CdsPrice as CoreCdsPrice } from '../market/cds.ts';
import type { Reading as CoreReading } from '../reading/types.ts';
import type { Dynamics as CoreDynamics } from '../series/dynamics.ts';
import type { Simulation as CoreSimulation } from '../simulation/simulate.ts';
import type { Comovement as CoreComovement } from '../studies/comovement.ts';
import type { Premium as CorePremium } from '../studies/premium/premium.ts';
import type { BasketPrices as CoreBasketPrices } from '../valuation/basket.ts';
import type { ImpliedCopula as CoreImpliedCopula } from '../tranches/implied/price.ts';
import type { JointCopula as CoreJointCopula } from '../valuation/jointCopula.ts';
import type { SurfaceReport as CoreSurfaceReport } from '../tranches/joint/report.ts';
import type { Prices as CorePrices } from '../valuation/price.ts';
import type { DealRisk as CoreDealRisk } from '../valuation/dealRisk.ts';
import type { Skew as CoreSkew } from '../tranches/skew.ts';
import type { ViewTrade as CoreViewTrade } from '../analyses/implied/tradeForView.ts';
import type { Book as CoreBook } from './book.ts';
import type { AfterDefaults as CoreAfterDefaults } from './defaults.ts';
import type { EquityCorrelations as CoreEquityCorrelations } from './panelStudies.ts';
import type { Buildable, Released } from './released.ts';

export type BasketPrices = Buildable<CoreBasketPrices>;
export type CdsPrice = Buildable<Omit<CoreCdsPrice, 'price'>> & Partial<Pick<CoreCdsPrice, 'price'>>;
export type AfterDefaults = Released<CoreAfterDefaults>;
export type ViewTrade = Released<CoreViewTrade>;
export type Book = Released<CoreBook>;
export type Comovement = Released<CoreComovement>;
export type DealRisk = Buildable<CoreDealRisk>;
export type Dynamics = Buildable<CoreDynamics>;
export type EquityCorrelations = Released<CoreEquityCorrelations>;
export type EventCorrelations = Buildable<CoreEventCorrelations>;
export type HedgeTest = Released<HedgeSummary>;
export type ImpliedCopula = Buildable<CoreImpliedCopula>;
export type JointCopula = Buildable<CoreJointCopula>;
export type MappingBacktest = Released<BacktestSummary>;
export type Premium = Buildable<CorePremium & { warnings: string[] }>;
export type Prices = Buildable<CorePrices>;
export type Reading = Buildable<CoreReading>;
export type Simulation = Buildable<CoreSimulation>;
export type Skew = Buildable<CoreSkew>;
export type SkewHistory = Released<HistorySummary>;
export type SurfaceReport = Buildable<CoreSurfaceReport>;

export type { ReleasedTerms as IndexTerms } from './released.ts';
export type { Remark, RemarkSubject, Severity } from '../market/remarks.ts';
export type { FamilyName } from '../copulas/families.ts';
export type { CalibrationOptions } from '../copulas/implied/calibrate.ts';
export type { Smoothing } from '../copulas/implied/fit.ts';
export type { Family, Grid } from '../copulas/implied/grid.ts';
export type { CdsCheck } from '../copulas/implied/checkNames.ts';
export type { Degrees } from '../copulas/studentT.ts';
export type { EstimatorOptions, EventEstimator, GroupEstimate, GroupMatrix } from '../events/estimate.ts';
export type { Assumptions, Recovery, StochasticRecovery } from '../market/assumptions.ts';
export type { EqualNames, PoolInput, PoolName } from '../market/buildPool.ts';
export type { Calendar } from '../market/calendars.ts';
export type { CdsRequest } from '../market/cds.ts';
export type { Conventions } from '../market/conventions.ts';
export type { Roll } from '../market/coupons.ts';
export type { CurveEdition, PoolEdition } from '../market/days/editions.ts';
export type { DiscountPoint, RateCurveData, RateQuote, RateType, Rates } from '../market/discount.ts';
export type { IndexFamily, Quoting, SeriesTerms } from '../market/indices/families.ts';
export type { PoolScaling } from '../market/indices/indexPool.ts';
export type { IndexLevel, IndexPoint, QuoteSet, QuoteStyle, Strikes, TrancheQuote } from '../market/quotes.ts';
export type { Cohort, CohortRate, Firm, Membership, NamedMatrix, NamedSeries } from '../market/records.ts';
export type { Numbers } from '../math/arrays.ts';
export type { Rows } from '../math/correlationMatrix.ts';
export type { Coefficient } from '../math/regression.ts';
export type {
  CellRange,
  ColumnReading,
  Counts,
  Dataset,
  DateOrder,
  DecimalMark,
  Doubt,
  Grid as CellGrid,
  GridCell,
  Kind,
  Measure,
  Need,
  NotionalUnit,
  Panel,
  Quantity,
  ReadOptions,
  RowFate,
  SideObject,
  Unit,
  UnitReading,
  UpfrontSign,
} from '../reading/types.ts';
export type { Arma } from '../series/arma.ts';
export type { DatedPanel, LeftOut, PanelKind } from '../series/clean.ts';
export type { Likelihood } from '../series/deco.ts';
export type { Diagnostics } from '../series/diagnostics.ts';
export type { DatedCorrelation, DynamicsOptions } from '../series/dynamics.ts';
export type { Garch } from '../series/garch.ts';
export type { NameFit } from '../series/nameFit.ts';
export type { SimulatedPrice, TailRisk } from '../simulation/estimate.ts';
export type { Sampling } from '../simulation/plan.ts';
export type { ImpliedSource } from '../simulation/prepare.ts';
export type { Structure } from '../simulation/structure.ts';
export type { DecoForecast } from '../studies/deco/walkForward.ts';
export type { VariantRow } from '../studies/premium/comparison.ts';
export type { PremiumDay, SkippedDay } from '../studies/premium/days.ts';
export type { StrikeMean, StrikePremium } from '../studies/premium/byStrike.ts';
export type { SpreadCurves } from '../studies/premium/choices.ts';
export type { PremiumRange, RangeRow } from '../studies/premium/range.ts';
export type { CorrelationFit } from '../studies/premium/fit.ts';
export type { Prediction, Variant } from '../studies/premium/predict.ts';
export type { PremiumRegression } from '../studies/premium/regressions.ts';
export type { Estimator } from '../studies/premium/triggers.ts';
export type { BaseMethod } from '../tranches/base.ts';
export type { BasketRequest, RankPrice } from '../valuation/basket.ts';
export type { CopulaFit } from '../tranches/copulaFit.ts';
export type { ImpliedOptions, ImpliedPrice, QuoteSensitivity } from '../tranches/implied/price.ts';
export type { ImpliedScenario, QuoteFit } from '../tranches/implied/report.ts';
export type { Bespoke } from '../tranches/implied/target.ts';
export type { LiveQuote } from '../tranches/live.ts';
export type { MappedPoint, Mapping } from '../tranches/mapping.ts';
export type { CashFlow, DealPrice, PriceRequest } from '../valuation/price.ts';
export type { Interpolation } from '../models/spec.ts';
export type { Model } from '../valuation/request.ts';
export type { MarkSource } from '../valuation/contract.ts';
export type { HedgeCheck, Hedges } from '../valuation/hedges.ts';
export type { NameRisk } from '../valuation/nameRisk.ts';
export type { TenorRisk } from '../valuation/risk.ts';
export type { RiskRequest } from '../valuation/dealRisk.ts';
export type { SideCorrelations, SkewOptions, SkewTranche } from '../tranches/skew.ts';
export type { TranchePrice } from '../tranches/tranchePrice.ts';
export type {
  CdoSquaredRequest,
  GarchOptions,
  InputFile,
  PremiumOptions,
  RunOptions,
  SimulationRequest,
} from './adapters.ts';
export type { View } from '../copulas/implied/view.ts';
export type { JointOptions } from '../copulas/joint/fit.ts';
export type { TenorView } from '../copulas/joint/view.ts';
export type { JointSource } from '../simulation/prepare.ts';
export type { IndexRisk, SurfaceOptions, SurfacePrice } from '../valuation/jointCopula.ts';
export type { PriorName } from '../copulas/joint/prior.ts';
export type { NameMiss } from '../tranches/joint/nameMisses.ts';
export type { HedgedRisk } from '../valuation/pathHedge.ts';
export type { UnitHedge } from '../valuation/jointCopula.ts';
export type { SurfaceFit } from '../tranches/joint/report.ts';
export type { QuoteRisk } from '../tranches/joint/quoteRisks.ts';
export type { JointDeal, SecondIndex } from '../tranches/joint/target.ts';
export type { Risks } from '../valuation/dealRisk.ts';
export type { DefaultedName, SeriesDefault } from '../market/defaults/history.ts';
export type { ListedDefault } from '../market/defaults/listed.ts';
export type { Booked as BookedTrade, OwnMark, TradeMark } from '../market/ownMarks.ts';
export type { PartialUnwind, Trade, Unwind } from '../market/trade.ts';
export type { SuspectedSplit } from '../events/equity/splits.ts';
export type { ComovementRow } from '../series/comovement.ts';
export type { ComovementPanel, EquityOptions } from './panelStudies.ts';
export type { DatedMarketOptions } from './quotedMarket.ts';
export type { BacktestKind, MappingError, Trial as BacktestTrial } from '../studies/backtest.ts';
export type { Score as BacktestScore, ScoreRow as BacktestRow } from '../studies/backtestScores.ts';
export type { ByModel, HedgeModel } from '../studies/hedge/models.ts';
export type {
  HedgeDay,
  HedgedTranche,
  HedgeScore,
  HedgeStudy,
  Rank as HedgeRank,
  Unsolved as UnsolvedHedge,
} from '../studies/hedge/scores.ts';
export type { HistoryDay } from '../studies/history.ts';
export type { CorrelationTable, LevelStatistics, Summary as SeriesSummary } from '../studies/historyStatistics.ts';
export type { OddDay } from '../studies/oddDays.ts';
export type { Roll as IndexRoll } from '../studies/tracks.ts';
export type { BacktestOptions, HedgeOptions, HistoryOptions } from './quoteStudies.ts';
export type { TradeOptions } from './trade.ts';
export type { BookOptions } from './book.ts';
export type { BookDay, BookDefault, ProfitParts } from '../book/ledger.ts';
export type { BookTotal, BookTrade } from '../book/report.ts';
export type { RiskTotal, RiskTotals } from '../book/risk.ts';
export type { ModelRange, ModelValue } from '../valuation/modelRange.ts';
export type { KeptStress, Stress } from '../analyses/stress/moves.ts';
export type { StressProfit, StressReport, StressedTotal, StressedTrade } from '../analyses/stress/report.ts';
export type { StressOptions } from './stress.ts';
export type { DatedTilt } from '../copulas/joint/dated.ts';
export type { TicketFigures } from '../book/ticket/ticket.ts';
export type { Belief, Histogram as ProfitHistogram } from '../book/ticket/prospects.ts';
export type { Leg as TicketLeg } from '../book/ticket/instruments.ts';
export type { BestTrade } from '../book/ticket/bestTrade.ts';
export type { DefaultCount, NameDefault, Widening } from '../valuation/nameMoves.ts';
export type { NameLine as NameStress } from '../analyses/names/result.ts';
export type { TestedDay as WalkForwardDay, WalkForward } from '../analyses/shortfall/walkForward.ts';
export type { CashFlows, CashTotal, DueFlow, PaidFlow } from '../analyses/cash/result.ts';
export type { FlowKind as CashFlowKind } from '../analyses/cash/flows.ts';
export type { Status as TradeStatus } from '../book/account.ts';
export type { MarkKind } from '../book/levels.ts';
