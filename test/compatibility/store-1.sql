-- A store in format 1 of every part, with invented data. It stands for stores on users' disks: never change it.

CREATE TABLE formats (part TEXT PRIMARY KEY, version INTEGER NOT NULL);
INSERT INTO formats VALUES ('fpl', 1);
INSERT INTO formats VALUES ('f1', 1);
INSERT INTO formats VALUES ('dashboard', 1);

CREATE TABLE fpl_seasons (season TEXT PRIMARY KEY, frame TEXT NOT NULL, synced_at INTEGER);
INSERT INTO fpl_seasons VALUES ('2025-26', '{"season":"2025-26","gameweeks":[{"id":1,"deadline":1755347400000},{"id":2,"deadline":1755952200000,"estimated":true}],"clubs":[{"id":1,"code":101,"name":"Ashby","shortName":"ASH"},{"id":2,"code":102,"name":"Brindle","shortName":"BRI"}],"people":[{"id":1,"code":1001,"name":"O''Varr","fullName":"Tòmas O''Varr","position":"MID"},{"id":2,"code":1002,"name":"Quill","fullName":"Ned Quill","position":"GKP"},{"id":3,"code":1003,"name":"Sorrel","fullName":"Abe Sorrel","position":"FWD"}],"pairings":[{"id":1,"code":9001,"gameweek":1,"kickoff":1755352800000,"homeClubId":1,"awayClubId":2},{"id":2,"code":9002,"gameweek":2,"kickoff":1755957600000,"homeClubId":2,"awayClubId":1}]}', 1755680400000);

CREATE TABLE fpl_captures (season TEXT NOT NULL, log TEXT NOT NULL, at INTEGER NOT NULL, changes TEXT NOT NULL, PRIMARY KEY (season, log, at));
INSERT INTO fpl_captures VALUES ('2025-26', 'news', 1755248400000, '{"changed":[{"id":1,"clubId":1,"price":75,"status":"a","chanceOfPlaying":null,"news":"","newsAddedAt":null,"gameForecast":4.5,"selectedByPercent":12.5,"penaltiesOrder":1},{"id":2,"clubId":2,"price":45,"status":"a","chanceOfPlaying":null,"news":"","newsAddedAt":null,"gameForecast":null,"selectedByPercent":null,"penaltiesOrder":null},{"id":3,"clubId":2,"price":55,"status":"a","chanceOfPlaying":null,"news":"","newsAddedAt":null,"gameForecast":null,"selectedByPercent":null,"penaltiesOrder":null}],"removed":[]}');
INSERT INTO fpl_captures VALUES ('2025-26', 'news', 1755680400000, '{"changed":[{"price":76,"status":"d","chanceOfPlaying":75,"news":"Knock","newsAddedAt":1755676800000,"id":1}],"removed":[3]}');
INSERT INTO fpl_captures VALUES ('2025-26', 'calendar', 1755248400000, '{"changed":[{"id":1,"gameweek":1,"kickoff":1755352800000,"homeDifficulty":2,"awayDifficulty":4},{"id":2,"gameweek":2,"kickoff":1755957600000,"homeDifficulty":3,"awayDifficulty":5}],"removed":[]}');
INSERT INTO fpl_captures VALUES ('2025-26', 'calendar', 1755680400000, '{"changed":[{"gameweek":null,"kickoff":null,"id":2}],"removed":[]}');

CREATE TABLE fpl_matches (season TEXT NOT NULL, fixture INTEGER NOT NULL, line_count INTEGER NOT NULL, result TEXT NOT NULL, lines TEXT NOT NULL, PRIMARY KEY (season, fixture));
INSERT INTO fpl_matches VALUES ('2025-26', 1, 2, '{"season":"2025-26","fixtureId":1,"gameweek":1,"kickoff":1755352800000,"homeClubCode":101,"awayClubCode":102,"homeGoals":2,"awayGoals":1}', '[[1,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,1,22,23,24,25,26,27,28,29,30,31],[2,0,45,1,90,null,null,null,null,null,null,null,null,null,null,null,null,null,null,null,null,null,null,null,null,null,null,null,null,null,null,null]]');

CREATE TABLE fpl_replies (season TEXT NOT NULL, path TEXT NOT NULL, known_at INTEGER NOT NULL, body TEXT NOT NULL, PRIMARY KEY (season, path, known_at));
INSERT INTO fpl_replies VALUES ('2025-26', 'bootstrap-static', 1755680400000, '{"elements":[{"id":1,"form":"4.0"}],"teams":[{"id":1,"strength":3}],"events":[{"id":1,"average_entry_score":50}]}');
INSERT INTO fpl_replies VALUES ('2025-26', 'entry/7', 1755680400000, '{"name":"Sample Rovers"}');
INSERT INTO fpl_replies VALUES ('2025-26', 'entry/7/history', 1755680400000, '{"current":[{"event":1,"points":61,"total_points":61,"bank":5,"event_transfers":0,"event_transfers_cost":0}],"chips":[{"name":"bboost","event":1}]}');
INSERT INTO fpl_replies VALUES ('2025-26', 'entry/7/transfers', 1755680400000, '[]');
INSERT INTO fpl_replies VALUES ('2025-26', 'entry/7/event/1/picks', 1755680400000, '{"active_chip":"bboost","automatic_subs":[],"picks":[{"element":1,"position":1,"is_captain":true,"is_vice_captain":false},{"element":2,"position":2,"is_captain":false,"is_vice_captain":false},{"element":3,"position":3,"is_captain":false,"is_vice_captain":true},{"element":4,"position":4,"is_captain":false,"is_vice_captain":false},{"element":5,"position":5,"is_captain":false,"is_vice_captain":false},{"element":6,"position":6,"is_captain":false,"is_vice_captain":false},{"element":7,"position":7,"is_captain":false,"is_vice_captain":false},{"element":8,"position":8,"is_captain":false,"is_vice_captain":false},{"element":9,"position":9,"is_captain":false,"is_vice_captain":false},{"element":10,"position":10,"is_captain":false,"is_vice_captain":false},{"element":11,"position":11,"is_captain":false,"is_vice_captain":false},{"element":12,"position":12,"is_captain":false,"is_vice_captain":false},{"element":13,"position":13,"is_captain":false,"is_vice_captain":false},{"element":14,"position":14,"is_captain":false,"is_vice_captain":false},{"element":15,"position":15,"is_captain":false,"is_vice_captain":false}]}');
INSERT INTO fpl_replies VALUES ('2025-26', 'leagues-classic/9/standings/1', 1755680400000, '{"league":{"name":"Sample League","start_event":1},"standings":{"has_next":false,"results":[{"entry":7,"entry_name":"Sample Rovers"}]}}');

CREATE TABLE fpl_marks (season TEXT NOT NULL, step TEXT NOT NULL, state TEXT NOT NULL, at INTEGER NOT NULL, PRIMARY KEY (season, step));
INSERT INTO fpl_marks VALUES ('2025-26', 'sync', 'done', 1755680400000);
INSERT INTO fpl_marks VALUES ('2025-26', 'entry/7', 'done', 1755680400000);
INSERT INTO fpl_marks VALUES ('2025-26', 'league/9', 'done', 1755680400000);

CREATE TABLE fpl_forecasts (season TEXT NOT NULL, gameweek INTEGER NOT NULL, model TEXT NOT NULL, key TEXT NOT NULL, body TEXT NOT NULL, PRIMARY KEY (season, gameweek, model));
INSERT INTO fpl_forecasts VALUES ('2025-26', 1, 'match', '0a1b', '{"gameweek":1}');

CREATE TABLE f1_records (list TEXT NOT NULL, key TEXT NOT NULL, body TEXT NOT NULL, PRIMARY KEY (list, key));
INSERT INTO f1_records VALUES ('races', '202502', '{"season":2025,"round":2,"name":"Kestria Grand Prix","circuitId":"kestria","lockAt":1742547600000,"qualifyingAt":1742562000000,"sprintAt":1742547600000,"raceAt":1742648400000}');
INSERT INTO f1_records VALUES ('races', '202503', '{"season":2025,"round":3,"name":"Valdoro Grand Prix","circuitId":"valdoro","lockAt":1743771600000,"qualifyingAt":1743771600000,"raceAt":1743858000000}');
INSERT INTO f1_records VALUES ('entrants', 'driver valdrin', '{"kind":"driver","ergastId":"valdrin","name":"Teo Valdrin","code":"VAL"}');
INSERT INTO f1_records VALUES ('entrants', 'driver korrow', '{"kind":"driver","ergastId":"korrow","name":"Ansel Korrow","code":"KOR"}');
INSERT INTO f1_records VALUES ('entrants', 'constructor aurelia', '{"kind":"constructor","ergastId":"aurelia","name":"Aurelia","code":"AUR"}');
INSERT INTO f1_records VALUES ('results', '202502 qualifying', '{"season":2025,"round":2,"session":"qualifying","knownAt":1742567400000,"placings":[{"driverId":"valdrin","constructorId":"aurelia","position":2,"outcome":"classified","fastestLap":false,"retired":false},{"driverId":"korrow","constructorId":"aurelia","position":5,"outcome":"classified","fastestLap":false,"retired":false}]}');
INSERT INTO f1_records VALUES ('results', '202502 sprint', '{"season":2025,"round":2,"session":"sprint","knownAt":1742553000000,"placings":[{"driverId":"valdrin","constructorId":"aurelia","position":6,"outcome":"classified","slot":8,"fastestLap":false,"retired":false},{"driverId":"korrow","constructorId":"aurelia","position":7,"outcome":"classified","slot":5,"fastestLap":false,"retired":false}]}');
INSERT INTO f1_records VALUES ('results', '202502 race', '{"season":2025,"round":2,"session":"race","knownAt":1742659200000,"placings":[{"driverId":"korrow","constructorId":"aurelia","position":3,"outcome":"classified","slot":5,"fastestLap":false,"retired":false},{"driverId":"valdrin","constructorId":"aurelia","position":9,"outcome":"classified","slot":2,"fastestLap":false,"retired":false}]}');
INSERT INTO f1_records VALUES ('classifications', '202502 race', '{"season":2025,"round":2,"knownAt":1742659200000,"session":"race","lines":[{"driverId":"valdrin","outcome":"classified","position":1,"slot":2}]}');
INSERT INTO f1_records VALUES ('components', '202502', '{"season":2025,"round":2,"knownAt":1742659200000,"overtakes":{"korrow":4,"valdrin":2},"pitPoints":{"aurelia":0},"driverOfTheDay":"valdrin"}');
INSERT INTO f1_records VALUES ('markets', '202502', '{"season":2025,"round":2,"knownAt":1741449600000,"assets":[{"name":"Teo Valdrin","code":"VAL","ergastId":"valdrin","constructorId":"aurelia","active":true,"id":1,"kind":"driver","price":286},{"name":"Ansel Korrow","code":"KOR","ergastId":"korrow","constructorId":"aurelia","active":true,"id":2,"kind":"driver","price":252},{"name":"Aurelia","code":"AUR","ergastId":"aurelia","constructorId":"aurelia","active":true,"id":101,"kind":"constructor","price":303}]}');
INSERT INTO f1_records VALUES ('official', '202502', '{"season":2025,"round":2,"knownAt":1742659200000,"scores":[{"id":1,"points":11,"noNegativePoints":18,"sessions":{"qualifying":5,"race":6}},{"id":2,"points":37,"noNegativePoints":39,"sessions":{"qualifying":5,"race":32}},{"id":101,"points":48,"noNegativePoints":53,"sessions":{"qualifying":5,"race":43}}]}');
INSERT INTO f1_records VALUES ('ownership', '202502', '{"season":2025,"round":2,"selected":{"1":31,"101":12}}');

CREATE TABLE f1_notes (name TEXT PRIMARY KEY, body TEXT NOT NULL);
INSERT INTO f1_notes VALUES ('synced ergast', '1755680400000');
INSERT INTO f1_notes VALUES ('markets', '{"scannedAt":1755680400000,"newest":2,"etags":{"2":"\"a1\""}}');

CREATE TABLE dashboard_values (key TEXT PRIMARY KEY, json TEXT NOT NULL);
INSERT INTO dashboard_values VALUES ('fpl', '{"teamId":7,"leagueId":9,"horizon":4,"maxHits":2,"projectionsWeight":0.5,"edits":{"season":"2025-26","lock":[1],"ban":[2],"minutes":[{"player":1,"minutes":60}],"chips":{"wc":2,"fh":"never"}}}');
INSERT INTO dashboard_values VALUES ('f1', '{"team":{"season":2025,"drivers":[1,2,3,4,5],"constructors":[101,102],"freeTransfers":3,"bank":12,"chipsUsed":["wildcard"],"boost":1,"saved":{"season":2025,"round":2,"chip":"noNegative","freeTransfersLeft":1}},"horizon":3}');
INSERT INTO dashboard_values VALUES ('projections', '{"name":"mine.csv","text":"ID,2_Pts\n1,5.5\n"}');
INSERT INTO dashboard_values VALUES ('fpl/connected', 'true');
INSERT INTO dashboard_values VALUES ('f1/connected', 'true');
INSERT INTO dashboard_values VALUES ('fpl/record', '{"season":"2025-26","madeAt":1755680400000,"groups":[{"name":"All","models":[{"name":"sample","role":"default","count":2,"rmse":1.5,"mae":1.25,"coverage":0.5,"periods":[{"period":1,"rmse":1.5}],"calibration":[{"forecast":2,"outcome":2.5,"count":2}]}]}],"chances":[],"notes":["Invented."]}');
INSERT INTO dashboard_values VALUES ('f1/record', '{"season":"2025","madeAt":1755680400000,"groups":[{"name":"All","models":[{"name":"sample","role":"default","count":2,"rmse":1.5,"mae":1.25,"coverage":0.5,"periods":[{"period":1,"rmse":1.5}],"calibration":[{"forecast":2,"outcome":2.5,"count":2}]}]}],"chances":[],"notes":["Invented."]}');
