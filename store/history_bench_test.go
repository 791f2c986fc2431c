package store

import (
	"fmt"
	"net/url"
	"testing"
)

// A search reads no reading, so these journals leave out the ten behind each
// piece. A run has 200 pieces and is a lot; a piece takes a minute.
const growHistory = `
	WITH RECURSIVE n (i) AS (SELECT ?1 UNION ALL SELECT i + 1 FROM n WHERE i + 1 < ?2),
	made AS (SELECT i, 10 + i * 12 AS seq, 10 + i / 200 * 2400 AS run, i % 200 + 1 AS ordinal,
	                strftime('%Y-%m-%dT%H:%M:%fZ', '2024-01-01', i || ' minutes') AS time FROM n)
	INSERT INTO events (seq, type, run, ordinal, body, hash)
	SELECT seq, 'run', run, NULL, json_object('time', time, 'bench', 'b' || (i / 200 % 4), 'part', 'part' || (i / 200 % 20),
		'lot', 'Партия-' || (i / 200), 'operator', 'Оператор ' || (i / 200 % 7), 'first', 1), x'' FROM made WHERE ordinal = 1
	UNION ALL
	SELECT seq + 1, 'piece', run, ordinal, json_object('time', time, 'piece', 'SN' || i,
		'verdict', iif(i % 47, 'pass', 'fail'), 'remedy', iif(i % 47, '', 'scrap')), x'' FROM made
	ORDER BY 1`

func BenchmarkHistoryPage(b *testing.B) {
	l, have := newLab(b), 0
	for _, pieces := range []int{100_000, 1_000_000} {
		_, err := l.conn.ExecContext(b.Context(), growHistory, have, pieces)
		must(b, err)
		have = pieces
		for _, text := range []string{
			"", "part=part3", "lot=партия-7", "lot=none", "piece=sn77", "operator=оператор 2", "verdict=scrap", "verdict=doubt",
			"run=2410", "from=2024-01-05&to=2024-01-06", "from=2024-01-05", "part=part3&verdict=fail", "lot=партия-7&verdict=pass&bench=b3",
			"match=partial&lot=ия-77", "match=partial&lot=ия-1", "match=partial&lot=парт", "match=partial&lot=none", "match=partial&operator=тор 2",
			"match=partial&lot=77&part=rt1&verdict=fail", "match=partial&piece=n77777", "match=partial&piece=n77777&from=2024-02-20&to=2024-02-27",
		} {
			query, _ := url.ParseQuery(text)
			filter, err := ParseFilter(query)
			must(b, err)
			b.Run(fmt.Sprintf("pieces=%d/%s", pieces, text), func(b *testing.B) {
				for b.Loop() {
					_, _, err := l.Pieces(b.Context(), filter, 0, 50)
					must(b, err)
				}
			})
		}
	}
}
