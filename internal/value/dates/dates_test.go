package dates

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestParse(t *testing.T) {
	for want, texts := range map[Date][]string{
		{Year, "1985"}:                          {"1985", "1985.", "1985-00-00", "1985年", "۱۹۸۵"},
		{Month, "2004-01"}:                      {"2004-01", "2004-1", "2004-01-00", "gennaio 2004", "January 2004", "janvier 2004", "Jan. 2004", "1/2004"},
		{Week, "1985-W15"}:                      {"1985-W15", "1985W15"},
		{Day, "1985-04-12"}:                     {"1985-04-12", "19850412", "1985-102", "1985102", "1985-W15-5", "1985W155", "١٩٨٥/٠٤/١٢", "1985-4-12", "1985年4月12日", "1985-04-12Z"},
		{Day, "1819-12-14"}:                     {"12/14/1819", "14.12.1819", "14-Dec-1819", "December 14th, 1819", "14 декабря 1819 г."},
		{Day, "2020-03-03"}:                     {"03/03/2020"},
		{Time, "2019-02-28T11:43:05+02:00"}:     {"2019-02-28 11:43:05+02:00", "20190228T114305+0200", "2019-02-28T11:43:05+02"},
		{Time, "2019-02-28T15:04:00"}:           {"2019-02-28T15:04", "2/28/2019 3:04 PM"},
		{Time, "2019-02-28T11:43:05.25Z"}:       {"2019-02-28T11:43:05,25Z", "2019-02-28T11:43:05.2500Z"},
		{Time, "2019-02-28T11:43:05Z"}:          {"2019-02-28T11:43:05.000Z", "Thu, 28 Feb 2019 11:43:05 GMT"},
		{Interval, "1990/1995"}:                 {"1990/1995", "1990-1995", "1990–1995", "1990 - 1995", "1990 / 1995", "start=1990; end=1995;"},
		{Interval, "2020-01-01/2020-01-15"}:     {"2020-01-01/15", "January 1, 2020 - January 15, 2020", "20200101/20200115"},
		{Interval, "2020-01-01T10:00:00Z/PT2H"}: {"2020-01-01T10:00Z/PT2H"},
		{Interval, "P1Y/2020"}:                  {"P1Y/2020"},
		{}: {"circa 1900", "", "0000", "198504", "99999", "[1985]", "1985-0", "1985 - soon", "1985年春", "2004/05", "1995-1990", "2019-07-260", "70-80", "May 12",
			"2020-03/04", "1985T10:00", "2019-02-28T25:00", "2020/PT", "1990/", "-1/2004", "May-June 2004"},
	} {
		for _, text := range texts {
			got, err := Parse(text, "")
			assert.NoError(t, err, text)
			assert.Equal(t, want, got, text)
		}
	}
}

func TestDoubtsAreNamed(t *testing.T) {
	for text, want := range map[string]error{
		"03/04/2020": ErrAmbiguous, "03.04.2020 10:00": ErrAmbiguous, "2023-02-30": ErrNoSuchDay, "1900-02-29": ErrNoSuchDay,
		"13/13/2020": ErrNoSuchDay, "2021-W53-1": ErrNoSuchDay, "۱۳۹۹/۰۱/۱۵": ErrHijri,
		"43831": ErrSerial, "44298.5": ErrSerial, "3/4/20": ErrShortYear, "21-Aug-59": ErrShortYear, "Aug-59": ErrShortYear,
	} {
		got, err := Parse(text, "")
		assert.ErrorIs(t, err, want, text)
		assert.Zero(t, got, text)
	}
}

func TestASerialNumberIsExplained(t *testing.T) {
	_, err := Parse("44298", "")
	assert.ErrorContains(t, err, "would be 2021-04-12")
}

func TestOrderSettlesADate(t *testing.T) {
	for order, want := range map[Order]string{DayFirst: "2020-04-03", MonthFirst: "2020-03-04"} {
		got, err := Parse("03/04/2020", order)
		require.NoError(t, err)
		assert.Equal(t, want, got.Text)
	}
}

func TestOrdinalAndWeekDatesAgreeWithTheCalendar(t *testing.T) {
	for day := time.Date(1995, 1, 1, 0, 0, 0, 0, time.UTC); day.Year() < 2010; day = day.AddDate(0, 0, 1) {
		year, week := day.ISOWeek()
		for _, text := range []string{day.Format("2006-002"), fmt.Sprintf("%d-W%02d-%d", year, week, (int(day.Weekday())+6)%7+1)} {
			got, err := Parse(text, "")
			require.NoError(t, err, text)
			require.Equal(t, Date{Day, day.Format(time.DateOnly)}, got, text)
		}
	}
}
