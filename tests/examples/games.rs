//! The games, played in real time by robots that see only the screen.

use std::collections::VecDeque;
use std::sync::OnceLock;

use forthsmith::build::app::{Board, Builder, Choices, Goal, Program};
use forthsmith::build::{Options, SourceTree};
use forthsmith::image::Image;
use forthsmith::machine::cerberus::Cerberus;
use forthsmith::machine::{Card, Driver, Machine};

use crate::session::Session;
use crate::*;

const TICK: u64 = 160_000;
const GLYPHS: std::ops::Range<usize> = 0xF000..0xF800;
const GAMES: [&str; 2] = ["restit", "serpent"];

/// A game is played at the prompt, and as an application.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Loaded,
    Native(Goal),
}

/// Makes a test for each form from a function that takes one.
macro_rules! in_each_form {
    ($test:ident) => {
        mod $test {
            use super::{Form, Goal};

            #[test]
            fn loaded() {
                super::$test(Form::Loaded);
            }

            #[test]
            fn native() {
                super::$test(Form::Native(Goal::Speed));
                super::$test(Form::Native(Goal::Size));
            }
        }
    };
}

/// A game as an application. Each is built once.
fn application(name: &str, goal: Goal) -> &'static Image {
    static BUILT: [[OnceLock<Image>; 2]; 2] = [const { [const { OnceLock::new() }; 2] }; 2];
    BUILT[usize::from(name == GAMES[0])][usize::from(goal == Goal::Size)].get_or_init(|| {
        let mut choices = Choices::default();
        (choices.entry, choices.goal) = (name.to_owned(), goal);
        let program = Program::in_memory("game.4th", format!("INCLUDE {name}.4th").as_bytes());
        let sources = SourceTree::built_in();
        Builder::new(&sources, Board::Cerberus, &Options::default())
            .build(&program, &choices)
            .unwrap()
            .image
    })
}

struct Game {
    form: Form,
    machine: Cerberus,
    usual_glyphs: Vec<u8>,
}

impl Game {
    /// Loads the game and shows its title, for `ticks`, which seed its chance.
    fn at_title(form: Form, name: &str, ticks: u64) -> Self {
        let mut forth = forth_with(&[]);
        let invitation = format!("Type {} to play. OK", name.to_uppercase());
        forth.expect(&[(&format!("FLOAD {name}.4th"), &invitation), ("OK", &invitation)]);
        let usual_glyphs = forth.0.machine().memory()[GLYPHS].to_vec();
        forth.0.type_codes(name.as_bytes()).unwrap();
        let mut game = Self { form, machine: forth.0.into_machine(), usual_glyphs };
        match form {
            Form::Loaded => game.press(ENTER).wait(ticks),
            Form::Native(goal) => {
                game.machine =
                    Cerberus::new(application(name, goal), Card::default(), Default::default());
                game.wait(ticks + 2)
            }
        };
        game
    }

    fn started(form: Form, name: &str) -> Self {
        let mut game = Self::at_title(form, name, 10);
        game.press(b' ').wait(3);
        game
    }

    fn wait(&mut self, ticks: u64) -> &mut Self {
        self.machine.run_for(ticks * TICK);
        self
    }

    fn press(&mut self, key: u8) -> &mut Self {
        self.machine.press(key);
        self.wait(2)
    }

    fn cells(&self) -> Vec<u8> {
        self.machine.screen_codes().flatten().copied().collect()
    }

    /// The number after `label` on the top row.
    fn figure(&self, label: &str) -> u32 {
        let top = row(&self.machine, 0);
        top.split_whitespace().skip_while(|&word| word != label).nth(1).unwrap().parse().unwrap()
    }

    fn message(&self) -> String {
        row(&self.machine, 1).trim().to_owned()
    }

    fn is_over(&self) -> bool {
        self.message() == "GAME OVER - play again? Y/N"
    }

    /// Presses `key` until the game is lost, then starts another.
    fn lose_and_play_again(&mut self, key: u8) {
        assert!((0..200).any(|_| self.press(key).wait(10).is_over()));
        let score = self.figure("Score");
        assert!(self.press(b' ').press(ENTER).is_over());
        self.press(b'y').wait(3);
        assert_eq!(["Score", "Level", "Best"].map(|label| self.figure(label)), [0, 1, score]);
    }

    fn assert_left(mut self) {
        self.wait(3);
        assert_eq!(self.machine.memory()[GLYPHS], self.usual_glyphs);
        if self.form != Form::Loaded {
            return assert!(Driver::new(self.machine, 100 * TICK).type_codes(b" ").unwrap().exited);
        }
        let mut forth = Session(Driver::new(self.machine, 100 * TICK));
        forth.0.settle().unwrap();
        forth.expect(&[(".S ORDER", "Empty FORTH FORTH / FORTH OK")]);
    }
}

in_each_form!(the_title_shows_the_keys_and_esc_leaves_it);
fn the_title_shows_the_keys_and_esc_leaves_it(form: Form) {
    for (name, keys) in GAMES.into_iter().zip(["Space drop", "arrows or W A S D"]) {
        let mut game = Game::at_title(form, name, 10);
        assert!(game.machine.screen().unwrap().text().contains(keys));
        assert_ne!(game.machine.memory()[GLYPHS], game.usual_glyphs);
        game.press(ESCAPE);
        game.assert_left();
    }
}

in_each_form!(a_pause_stops_the_game_and_esc_ends_it);
fn a_pause_stops_the_game_and_esc_ends_it(form: Form) {
    for name in GAMES {
        let mut game = Game::started(form, name);
        let paused = game.press(b'p').cells();
        assert_eq!(game.message(), "PAUSED - press a key");
        assert_eq!(game.wait(200).cells(), paused);
        let resumed = game.press(b'p').cells();
        assert_eq!(game.message(), "P pause   Esc quit");
        assert_ne!(game.wait(40).cells(), resumed);
        game.press(ESCAPE);
        game.assert_left();
    }
}

in_each_form!(a_game_left_alone_is_lost_and_n_leaves_it);
fn a_game_left_alone_is_lost_and_n_leaves_it(form: Form) {
    for name in GAMES {
        let mut game = Game::started(form, name);
        assert!((0..200).any(|_| game.wait(50).is_over()));
        game.press(b'n');
        game.assert_left();
    }
}

in_each_form!(the_wait_at_the_title_changes_the_game);
fn the_wait_at_the_title_changes_the_game(form: Form) {
    for name in GAMES {
        let opening = |ticks| Game::at_title(form, name, ticks).press(b' ').wait(3).cells();
        assert_ne!(opening(20), opening(21), "{name}");
    }
}

mod restit {
    use super::*;

    const WELL: usize = 2 * COLUMNS + 15;
    const WIDTH: usize = 10;
    const HEIGHT: usize = 20;
    const EMPTY: u8 = 16;
    /// The robot keeps its heap below this row, so any tile above it is falling.
    const SKY: usize = 6;

    type Tiles = Vec<(usize, usize)>;

    /// The falling tiles and the heap, as columns and rows.
    fn tiles(game: &Game) -> (Tiles, Tiles) {
        let cells = game.cells();
        let places = (0..HEIGHT).flat_map(|y| (0..WIDTH).map(move |x| (x, y)));
        places.filter(|(x, y)| cells[WELL + y * COLUMNS + x] != EMPTY).partition(|t| t.1 < SKY)
    }

    /// The same, but never in the moment between rubbing out a piece and drawing it a row lower.
    fn whole_tiles(game: &mut Game) -> (Tiles, Tiles) {
        let deadline = game.machine.cycles() + TICK;
        while tiles(game).0.len() != 4 {
            assert!(game.machine.cycles() < deadline, "no whole piece is falling");
            game.machine.run_for(TICK / 100);
        }
        tiles(game)
    }

    /// The cheapest column for the piece as it is turned: low, and over no holes.
    fn best_column(piece: &Tiles, heap: &Tiles) -> (usize, usize) {
        let left = piece.iter().map(|tile| tile.0).min().unwrap();
        let right = piece.iter().map(|tile| tile.0).max().unwrap();
        let cost = |column: usize| {
            let at = |drop| piece.iter().map(move |&(x, y)| (x - left + column, y + drop));
            let is_solid = |tile: &(usize, usize)| tile.1 >= HEIGHT || heap.contains(tile);
            let drop = (0..).find(|&drop| at(drop + 1).any(|tile| is_solid(&tile))).unwrap();
            let is_hole = |tile| !is_solid(&tile) && !at(drop).any(|own| own == tile);
            at(drop).map(|(x, y)| HEIGHT - y + 8 * usize::from(is_hole((x, y + 1)))).sum()
        };
        (0..WIDTH - (right - left)).map(|column| (cost(column), column)).min().unwrap()
    }

    fn place_a_piece(game: &mut Game) {
        let try_turn = |turns| {
            let (piece, heap) = whole_tiles(game);
            game.press(UP);
            (best_column(&piece, &heap), turns)
        };
        let ((_, column), turns) = (0..4).map(try_turn).min().unwrap();
        for _ in 0..(4 - turns) % 4 {
            game.press(b'z');
        }
        let left = whole_tiles(game).0.iter().map(|tile| tile.0).min().unwrap();
        for _ in 0..left.abs_diff(column) {
            game.press(if column < left { LEFT } else { RIGHT });
        }
        game.press(b' ').wait(20);
    }

    in_each_form!(full_rows_go_and_score_until_the_level_rises);
    fn full_rows_go_and_score_until_the_level_rises(form: Form) {
        let mut game = Game::started(form, "restit");
        let mut rows = 0;
        while rows < 10 {
            let (heap, score) = (tiles(&game).1.len(), game.figure("Score"));
            assert_eq!(game.figure("Level"), 1);
            place_a_piece(&mut game);
            let gone = heap + 4 - tiles(&game).1.len();
            assert_eq!(gone % WIDTH, 0);
            assert_eq!(game.figure("Score"), score + 1 + [0, 10, 30, 50, 80][gone / WIDTH]);
            rows += gone / WIDTH;
        }
        assert_eq!(game.figure("Level"), 2);
        assert!(row(&game.machine, 13).ends_with(&format!(" {rows}")));
        game.lose_and_play_again(b' ');
        assert_eq!(tiles(&game).1, []);
    }

    in_each_form!(a_piece_stops_at_the_wall_and_turns_away_from_it);
    fn a_piece_stops_at_the_wall_and_turns_away_from_it(form: Form) {
        let mut game = Game::started(form, "restit");
        let upright = tiles(game.press(UP)).0;
        for _ in 0..7 {
            game.press(LEFT);
        }
        let at_wall = tiles(&game).0;
        let shift = upright.iter().map(|tile| tile.0).min().unwrap();
        assert_eq!(at_wall, upright.iter().map(|&(x, y)| (x - shift, y)).collect::<Tiles>());
        let turned = tiles(game.press(UP)).0;
        assert!(turned.len() == 4 && turned != at_wall);
        let lowered: Tiles = turned.iter().map(|&(x, y)| (x, y + 1)).collect();
        assert_eq!(tiles(game.press(DOWN)).0, lowered);
    }
}

mod serpent {
    use super::*;

    const APPLE: u8 = 9;
    const ROCK: u8 = 13;
    const BODIES: [u8; 4] = [8, 14, 20, 26];
    const FACES: [u8; 4] = [11, 17, 23, 29];
    const STEPS: [(u8, isize); 4] = [(UP, -40), (RIGHT, 1), (DOWN, 40), (LEFT, -1)];

    fn head(game: &Game) -> Option<usize> {
        game.cells().iter().position(|code| FACES.contains(code))
    }

    fn count(game: &Game, codes: &[u8]) -> usize {
        game.cells().iter().filter(|code| codes.contains(code)).count()
    }

    /// Waits for a step to be drawn, and gives the ticks that passed until it began.
    fn await_step(game: &mut Game, from: usize) -> usize {
        let ticks = (1..20).find(|_| head(game.wait(1)) != Some(from)).unwrap();
        game.wait(2);
        ticks
    }

    /// The first key of a shortest way to the apple.
    fn way_to_apple(game: &Game) -> u8 {
        let (mut cells, head) = (game.cells(), head(game).unwrap());
        let mut ways: VecDeque<_> =
            STEPS.iter().map(|&(key, step)| (key, head.wrapping_add_signed(step))).collect();
        loop {
            let (key, place) = ways.pop_front().expect("a way to the apple");
            match std::mem::replace(&mut cells[place], ROCK) {
                APPLE => return key,
                b' ' => ways.extend(STEPS.map(|(_, step)| (key, place.wrapping_add_signed(step)))),
                _ => {}
            }
        }
    }

    in_each_form!(apples_bring_length_score_speed_and_rocks);
    fn apples_bring_length_score_speed_and_rocks(form: Form) {
        let mut game = Game::started(form, "serpent");
        let mut step = || {
            game.machine.press(way_to_apple(&game));
            let from = head(&game).unwrap();
            (await_step(&mut game, from), game.figure("Score"))
        };
        let steps: Vec<_> = (0..1000).map(|_| step()).take_while(|step| step.1 < 90).collect();
        let mut scores: Vec<_> = steps.iter().map(|step| step.1).collect();
        scores.dedup();
        assert_eq!(scores, [0, 10, 20, 30, 40, 50, 70]);
        assert!(steps.last().unwrap().0 < steps[2].0, "level 2 is faster");
        assert_eq!(game.figure("Level"), 2);
        assert_eq!(count(&game, &BODIES), 3 * 7, "the last apple is still to tell");
        assert!(count(&game, &[ROCK]) > 0);
        game.lose_and_play_again(UP);
        assert_eq!((count(&game, &[ROCK]), count(&game, &[APPLE])), (0, 1));
    }

    in_each_form!(it_cannot_reverse_but_two_quick_turns_make_a_u);
    fn it_cannot_reverse_but_two_quick_turns_make_a_u(form: Form) {
        let mut game = Game::started(form, "serpent");
        let start = head(game.wait(30)).unwrap();
        await_step(game.press(LEFT), start);
        assert_eq!(head(&game), Some(start + 1));
        await_step(game.press(b'w').press(b'a'), start + 1);
        await_step(&mut game, start + 1 - COLUMNS);
        assert_eq!(head(&game), Some(start - COLUMNS));
    }

    in_each_form!(biting_itself_ends_the_game);
    fn biting_itself_ends_the_game(form: Form) {
        let mut game = Game::started(form, "serpent");
        while game.figure("Score") < 20 {
            game.machine.press(way_to_apple(&game));
            let from = head(&game).unwrap();
            await_step(&mut game, from);
        }
        // Of the two tight circles, at least one clears the walls; either meets the body.
        let (cells, from) = (game.cells(), head(&game).unwrap());
        let heading = FACES.iter().position(|&face| face == cells[from]).unwrap();
        let is_free = |side: &usize| cells[from.wrapping_add_signed(STEPS[side % 4].1)] == b' ';
        let turn = [1, 3].into_iter().find(|turn| is_free(&(heading + turn))).unwrap();
        for quarter in 1..=3 {
            assert!(!game.is_over());
            game.press(STEPS[(heading + quarter * turn) % 4].0).wait(7);
        }
        assert!(game.is_over());
    }
}

#[test]
fn the_falling_blocks_fit_in_four_kilobytes() {
    assert!(application("restit", Goal::Size).to_bytes(0).len() <= 4096);
}
