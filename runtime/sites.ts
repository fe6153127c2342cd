/** Turns the numbers by which compiled code knows its calls into places in the source. */

/** Site 0 is nowhere. */
export interface SiteTable {
  readonly files: readonly string[];
  /** "FILE-INDEX:LINE:COLUMN" for each site from 1 on, with spaces between. */
  readonly sites: string;
  /** "TWIN:SITE,SITE,…" for each resume twin: the call that each of its points waits for. */
  readonly resumes: string;
}

let siteTable: SiteTable = { files: [], sites: '', resumes: '' };
let places: string[] | undefined;
let resumeSites: Map<string, number[]> | undefined;

export function useSites(table: SiteTable): void {
  siteTable = table;
  places = resumeSites = undefined;
}

/** As in "main.scm:3:14". */
export function placeOfSite(site: number): string | undefined {
  places ??= siteTable.sites.split(' ');
  return places[site - 1]?.replace(/\d+/, (file) => siteTable.files[Number(file)]);
}

export function siteOfFrame(frame: { twin: { name: string }; point: number }): number {
  resumeSites ??= new Map(
    siteTable.resumes.split(' ').map((entry) => {
      const [twin, sites = ''] = entry.split(':');
      return [twin, sites.split(',').map(Number)];
    }),
  );
  return resumeSites.get(frame.twin.name)?.[frame.point] ?? 0;
}
